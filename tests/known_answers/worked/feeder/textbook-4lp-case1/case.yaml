about: A radial feeder by its failure effects.
source: Billinton and Allan 1996, chapter 7
recalled: true
expect:
  values:
    - {method: failure-effects, index: SAIFI, equals: 2.2, within_share: 1.0e-06, published: 2.2}
    - {method: failure-effects, index: SAIDI, equals: 6, within_share: 1.0e-06, published: 6}
    - {method: failure-effects, index: CAIDI, equals: 2.72727273, within_share: 1.0e-06, published: 2.73}
    - {method: failure-effects, index: ASAI, equals: 0.999315068, within_share: 1.0e-06, published: 0.999315}
    - {method: failure-effects, index: EENS, equals: 84, within_share: 1.0e-06, published: 84}
    - {method: failure-effects, index: AENS, times: 1000, equals: 28, within_share: 1.0e-06, published: 28}
    - {method: failure-effects, index: SAIFI, at: load_point/A, equals: 2.2, within_share: 1.0e-06, published: 2.2}
    - {method: failure-effects, index: CAIDI, at: load_point/A, equals: 2.72727273, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/A, equals: 6, within_share: 1.0e-06, published: 6}
    - {method: failure-effects, index: SAIFI, at: load_point/B, equals: 2.2, within_share: 1.0e-06, published: 2.2}
    - {method: failure-effects, index: CAIDI, at: load_point/B, equals: 2.72727273, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/B, equals: 6, within_share: 1.0e-06, published: 6}
    - {method: failure-effects, index: SAIFI, at: load_point/C, equals: 2.2, within_share: 1.0e-06, published: 2.2}
    - {method: failure-effects, index: CAIDI, at: load_point/C, equals: 2.72727273, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/C, equals: 6, within_share: 1.0e-06, published: 6}
    - {method: failure-effects, index: SAIFI, at: load_point/D, equals: 2.2, within_share: 1.0e-06, published: 2.2}
    - {method: failure-effects, index: CAIDI, at: load_point/D, equals: 2.72727273, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/D, equals: 6, within_share: 1.0e-06, published: 6}
