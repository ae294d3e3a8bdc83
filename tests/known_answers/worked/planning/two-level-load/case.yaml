about: A model of the load, by convolution and by state sampling.
source: Oboskalov 2002, section 3.3.2.1
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.0471262504, within_share: 1.0e-06}
    - {method: convolution, index: EPNS, equals: 5.55420311, within_share: 1.0e-06}
    - {method: convolution, index: EVENT_DURATION, equals: 9.46612071, within_share: 1.0e-06}
    - {method: convolution, index: LOLE, equals: 412.825954, within_share: 1.0e-06}
    - {method: convolution, index: EENS, equals: 48654.8192, within_share: 1.0e-06}
    - {method: convolution, index: LOLF, equals: 43.6108905, within_share: 1.0e-06}
    - {method: firm-600, index: LOLP, times: 24, equals: 9.6, within_share: 1.0e-06}
    - {method: state-sampling, index: LOLP, equals: 0.0471262504, within_std_errors: 4}
    - {method: state-sampling, index: EPNS, equals: 5.55420311, within_std_errors: 4}
    - {method: state-sampling, index: EENS, equals: 48654.8192, within_std_errors: 4}
    - {method: state-sampling, index: LOLE, equals: 412.825954, within_std_errors: 4}
    - {method: state-sampling, index: LOLF, equals: 43.6108905, within_std_errors: 4}
    - {method: state-sampling, index: EVENT_DURATION, equals: 9.46612071, within_std_errors: 4}
  steps: {imbalance_mean_mw: -220, mean_deficit_mw: 117.857947}
