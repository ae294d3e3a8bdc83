about: The load as the source rounds it. Its frequencies add rates per year to rates per hour, which no scenario can
  state.
source: Oboskalov 2002, section 3.3.3, table 3.9
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.134293168, within_share: 1.0e-06, published: 0.134}
    - {method: convolution, index: EPNS, equals: 17.7116971, within_share: 1.0e-06, published: 17.71}
  steps: {imbalance_mean_mw: -185.08, mean_deficit_mw: 131.888297}
published: {imbalance_mean_mw: -185, mean_deficit_mw: 131.9}
