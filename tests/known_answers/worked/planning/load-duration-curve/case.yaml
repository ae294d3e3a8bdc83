about: A model of the load, by convolution and by state sampling.
source: Oboskalov 2002, section 3.3.1
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.0748334466, within_share: 1.0e-06}
    - {method: convolution, index: EPNS, equals: 4.06617495, within_share: 1.0e-06}
    - {method: convolution, index: EENS, equals: 35619.6925, within_share: 1.0e-06}
    - {method: state-sampling, index: LOLP, equals: 0.0748334466, within_std_errors: 4}
    - {method: state-sampling, index: EPNS, equals: 4.06617495, within_std_errors: 4}
    - {method: state-sampling, index: EENS, equals: 35619.6925, within_std_errors: 4}
