about: The rarest states of the outage table are lumped into one.
source: Oboskalov 2002, section 3.4.2, example 3.6, table 3.10
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.255623769, within_share: 1.0e-06, published: 0.256}
    - {method: convolution, index: EPNS, equals: 16.445396, within_share: 1.0e-06}
  steps: {lumped_probability: 0.00102849794, equivalent_mw: 593.531536, variance_lost: 0.680715624}
published: {lumped_probability: 0.00103, equivalent_mw: 593.5}
