about: A model of the load, by convolution and by state sampling.
source: Oboskalov 2002, section 3.3.3, table 3.9
source_differs: wrong
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.134492413, within_share: 1.0e-06, published: 0.134}
    - {method: convolution, index: EPNS, equals: 17.7388613, within_share: 1.0e-06, published: 17.71}
    - {method: convolution, index: EVENT_DURATION, equals: 10.2681125, within_share: 1.0e-06, published: 0.264}
    - {method: convolution, index: LOLE, equals: 1178.15354, within_share: 1.0e-06}
    - {method: convolution, index: EENS, equals: 155392.425, within_share: 1.0e-06}
    - {method: convolution, index: LOLF, equals: 114.739056, within_share: 1.0e-06}
    - {method: convolution, index: LOLF, over: 8760, equals: 0.0130980657, within_share: 1.0e-06, published: 0.509}
    - {method: other-rates, index: LOLP, equals: 0.125633273, within_share: 1.0e-06}
    - {method: other-rates, index: EPNS, equals: 15.7521812, within_share: 1.0e-06}
    - {method: other-rates, index: EVENT_DURATION, equals: 10.1622858, within_share: 1.0e-06}
    - {method: other-rates, index: LOLE, equals: 1100.54748, within_share: 1.0e-06}
    - {method: other-rates, index: EENS, equals: 137989.108, within_share: 1.0e-06}
    - {method: other-rates, index: LOLF, equals: 108.297238, within_share: 1.0e-06}
    - {method: state-sampling, index: LOLP, equals: 0.134492413, within_std_errors: 4, published: 0.134}
    - {method: state-sampling, index: EPNS, equals: 17.7388613, within_std_errors: 4, published: 17.71}
    - {method: state-sampling, index: EENS, equals: 155392.425, within_std_errors: 4}
    - {method: state-sampling, index: LOLE, equals: 1178.15354, within_std_errors: 4}
    - {method: state-sampling, index: LOLF, equals: 114.739056, within_std_errors: 4}
    - {method: state-sampling, index: EVENT_DURATION, equals: 10.2681125, within_std_errors: 4, published: 0.264}
  steps:
    imbalance_mean_mw: -185
    mean_deficit_mw: 131.894885
    with_rates_0_5_and_9_5_per_yr: {imbalance_mean_mw: -195, mean_deficit_mw: 125.38224}
published: {imbalance_mean_mw: -185, mean_deficit_mw: 131.9}
