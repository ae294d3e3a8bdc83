about: The rarest states of the outage table are lumped into one.
source: Oboskalov 2002, section 3.4.3, example 3.7, table 3.11
source_differs: wrong
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.255623769, within_share: 1.0e-06, published: 0.256}
    - {method: convolution, index: EPNS, equals: 16.445396, within_share: 1.0e-06}
    - {method: convolution, index: C, equals: 0.744376231, within_share: 1.0e-06, published: 0.74381}
  steps: {equivalent_mw: 593.531536, second_moment: 352941.538, equivalent_sd_mw: 25.7265261}
published: {equivalent_mw: 593.53, second_moment: 350000, equivalent_sd_mw: 25.73}
