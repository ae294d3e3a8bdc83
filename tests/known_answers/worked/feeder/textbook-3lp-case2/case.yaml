about: A radial feeder by its failure effects.
source: Billinton and Li 1994
expect:
  values:
    - {method: failure-effects, index: SAIFI, equals: 1.225, within_share: 1.0e-06, published: 1.23}
    - {method: failure-effects, index: SAIDI, equals: 1.5125, within_share: 1.0e-06, published: 1.51}
    - {method: failure-effects, index: CAIDI, equals: 1.23469388, within_share: 1.0e-06, published: 1.23}
    - {method: failure-effects, index: ASAI, equals: 0.99982734, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIFI, at: load_point/A, equals: 1.35, within_share: 1.0e-06}
    - {method: failure-effects, index: CAIDI, at: load_point/A, equals: 1.14814815, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/A, equals: 1.55, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIFI, at: load_point/B, equals: 1.1, within_share: 1.0e-06}
    - {method: failure-effects, index: CAIDI, at: load_point/B, equals: 1.5, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/B, equals: 1.65, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIFI, at: load_point/C, equals: 0.85, within_share: 1.0e-06}
    - {method: failure-effects, index: CAIDI, at: load_point/C, equals: 1.23529412, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/C, equals: 1.05, within_share: 1.0e-06}
