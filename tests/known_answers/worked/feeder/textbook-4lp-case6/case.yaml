about: A radial feeder by its failure effects.
source: Billinton and Allan 1996, chapter 7
recalled: true
expect:
  values:
    - {method: failure-effects, index: SAIFI, equals: 1.15333333, within_share: 1.0e-06, published: 1.15}
    - {method: failure-effects, index: SAIDI, equals: 2.10766667, within_share: 1.0e-06, published: 2.11}
    - {method: failure-effects, index: CAIDI, equals: 1.82745665, within_share: 1.0e-06, published: 1.83}
    - {method: failure-effects, index: ASAI, equals: 0.999759399, within_share: 1.0e-06, published: 0.999759}
    - {method: failure-effects, index: EENS, equals: 29.11, within_share: 1.0e-06, published: 29.1}
    - {method: failure-effects, index: AENS, times: 1000, equals: 9.70333333, within_share: 1.0e-06, published: 9.7}
    - {method: failure-effects, index: SAIFI, at: load_point/A, equals: 1, within_share: 1.0e-06, published: 1}
    - {method: failure-effects, index: CAIDI, at: load_point/A, equals: 1.5, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/A, equals: 1.5, within_share: 1.0e-06, published: 1.5}
    - {method: failure-effects, index: SAIFI, at: load_point/B, equals: 1.4, within_share: 1.0e-06, published: 1.4}
    - {method: failure-effects, index: CAIDI, at: load_point/B, equals: 1.59285714, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/B, equals: 2.23, within_share: 1.0e-06, published: 2.23}
    - {method: failure-effects, index: SAIFI, at: load_point/C, equals: 1.2, within_share: 1.0e-06, published: 1.2}
    - {method: failure-effects, index: CAIDI, at: load_point/C, equals: 2.225, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/C, equals: 2.67, within_share: 1.0e-06, published: 2.67}
    - {method: failure-effects, index: SAIFI, at: load_point/D, equals: 1, within_share: 1.0e-06, published: 1}
    - {method: failure-effects, index: CAIDI, at: load_point/D, equals: 2.34, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/D, equals: 2.34, within_share: 1.0e-06, published: 2.34}
