about: A radial feeder by its failure effects.
source: Billinton and Allan 1996, chapter 7
recalled: true
expect:
  values:
    - {method: failure-effects, index: SAIFI, equals: 1.15333333, within_share: 1.0e-06, published: 1.15}
    - {method: failure-effects, index: SAIDI, equals: 1.795, within_share: 1.0e-06, published: 1.8}
    - {method: failure-effects, index: CAIDI, equals: 1.55635838, within_share: 1.0e-06, published: 1.56}
    - {method: failure-effects, index: ASAI, equals: 0.999795091, within_share: 1.0e-06, published: 0.999795}
    - {method: failure-effects, index: EENS, equals: 25.05, within_share: 1.0e-06, published: 25.1}
    - {method: failure-effects, index: AENS, times: 1000, equals: 8.35, within_share: 1.0e-06, published: 8.4}
    - {method: failure-effects, index: SAIFI, at: load_point/A, equals: 1, within_share: 1.0e-06, published: 1}
    - {method: failure-effects, index: CAIDI, at: load_point/A, equals: 1.5, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/A, equals: 1.5, within_share: 1.0e-06, published: 1.5}
    - {method: failure-effects, index: SAIFI, at: load_point/B, equals: 1.4, within_share: 1.0e-06, published: 1.4}
    - {method: failure-effects, index: CAIDI, at: load_point/B, equals: 1.39285714, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/B, equals: 1.95, within_share: 1.0e-06, published: 1.95}
    - {method: failure-effects, index: SAIFI, at: load_point/C, equals: 1.2, within_share: 1.0e-06, published: 1.2}
    - {method: failure-effects, index: CAIDI, at: load_point/C, equals: 1.875, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/C, equals: 2.25, within_share: 1.0e-06, published: 2.25}
    - {method: failure-effects, index: SAIFI, at: load_point/D, equals: 1, within_share: 1.0e-06, published: 1}
    - {method: failure-effects, index: CAIDI, at: load_point/D, equals: 1.5, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/D, equals: 1.5, within_share: 1.0e-06, published: 1.5}
