about: A model of the load, by convolution and by state sampling.
source: Oboskalov 2002, section 3.3.2.2
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.0653894905, within_share: 1.0e-06}
    - {method: convolution, index: EPNS, equals: 5.74759862, within_share: 1.0e-06}
    - {method: convolution, index: EVENT_DURATION, equals: 9.89867531, within_share: 1.0e-06}
    - {method: convolution, index: LOLE, equals: 572.811937, within_share: 1.0e-06}
    - {method: convolution, index: EENS, equals: 50348.9639, within_share: 1.0e-06}
    - {method: convolution, index: LOLF, equals: 57.8675347, within_share: 1.0e-06}
    - {method: state-sampling, index: LOLP, equals: 0.0653894905, within_std_errors: 4}
    - {method: state-sampling, index: EPNS, equals: 5.74759862, within_std_errors: 4}
    - {method: state-sampling, index: EENS, equals: 50348.9639, within_std_errors: 4}
    - {method: state-sampling, index: LOLE, equals: 572.811937, within_std_errors: 4}
    - {method: state-sampling, index: LOLF, equals: 57.8675347, within_std_errors: 4}
    - {method: state-sampling, index: EVENT_DURATION, equals: 9.89867531, within_std_errors: 4}
  steps:
    load_p: [0.583333333, 0.125, 0.208333333, 0.0833333333]
    imbalance_mean_mw: -227.5
    mean_deficit_mw: 87.8978958
