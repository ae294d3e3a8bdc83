about: The fleet is replaced by a normal distribution.
source: Oboskalov 2002, section 3.3.1, example 3.2
source_differs: wrong
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.278527907, within_share: 1.0e-06, published: 0.276}
    - {method: convolution, index: EPNS, equals: 14.6627195, within_share: 1.0e-06}
  steps:
    outage_mean_mw: 50
    outage_variance: 4750
    imbalance_mean_mw: -50
    imbalance_variance: 7250
    imbalance_sd_mw: 85.1469318
published:
  outage_mean_mw: 50
  outage_variance: 4750
  imbalance_mean_mw: -50
  imbalance_variance: 7250
  imbalance_sd_mw: 85.1
