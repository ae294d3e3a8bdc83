about: One disconnector and the tie are remote-controlled, so supply returns in two stages.
source: constructed
expect:
  values:
    - {method: failure-effects, index: SAIFI, equals: 1.15333333, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, equals: 1.606, within_share: 1.0e-06}
    - {method: failure-effects, index: CAIDI, equals: 1.39248555, within_share: 1.0e-06}
    - {method: failure-effects, index: ASAI, equals: 0.999816667, within_share: 1.0e-06}
    - {method: failure-effects, index: EENS, equals: 22.35, within_share: 1.0e-06}
    - {method: failure-effects, index: AENS, times: 1000, equals: 7.45, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIFI, at: load_point/A, equals: 1, within_share: 1.0e-06}
    - {method: failure-effects, index: CAIDI, at: load_point/A, equals: 1.275, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/A, equals: 1.275, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIFI, at: load_point/B, equals: 1.4, within_share: 1.0e-06}
    - {method: failure-effects, index: CAIDI, at: load_point/B, equals: 1.23214286, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/B, equals: 1.725, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIFI, at: load_point/C, equals: 1.2, within_share: 1.0e-06}
    - {method: failure-effects, index: CAIDI, at: load_point/C, equals: 1.7625, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/C, equals: 2.115, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIFI, at: load_point/D, equals: 1, within_share: 1.0e-06}
    - {method: failure-effects, index: CAIDI, at: load_point/D, equals: 1.365, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/D, equals: 1.365, within_share: 1.0e-06}
