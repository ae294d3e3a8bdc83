about: The tie can carry only a part of the load.
source: constructed
expect:
  values:
    - {method: failure-effects, index: SAIFI, equals: 1.15333333, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, equals: 1.98166667, within_share: 1.0e-06}
    - {method: failure-effects, index: CAIDI, equals: 1.71820809, within_share: 1.0e-06}
    - {method: failure-effects, index: ASAI, equals: 0.999773782, within_share: 1.0e-06}
    - {method: failure-effects, index: EENS, equals: 27.85, within_share: 1.0e-06}
    - {method: failure-effects, index: AENS, times: 1000, equals: 9.28333333, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIFI, at: load_point/A, equals: 1, within_share: 1.0e-06}
    - {method: failure-effects, index: CAIDI, at: load_point/A, equals: 1.5, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/A, equals: 1.5, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIFI, at: load_point/B, equals: 1.4, within_share: 1.0e-06}
    - {method: failure-effects, index: CAIDI, at: load_point/B, equals: 1.89285714, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/B, equals: 2.65, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIFI, at: load_point/C, equals: 1.2, within_share: 1.0e-06}
    - {method: failure-effects, index: CAIDI, at: load_point/C, equals: 1.875, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/C, equals: 2.25, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIFI, at: load_point/D, equals: 1, within_share: 1.0e-06}
    - {method: failure-effects, index: CAIDI, at: load_point/D, equals: 1.5, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/D, equals: 1.5, within_share: 1.0e-06}
