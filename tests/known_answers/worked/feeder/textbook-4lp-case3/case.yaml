about: A radial feeder by its failure effects.
source: Billinton and Allan 1996, chapter 7
recalled: true
expect:
  values:
    - {method: failure-effects, index: SAIFI, equals: 1.15333333, within_share: 1.0e-06, published: 1.15}
    - {method: failure-effects, index: SAIDI, equals: 2.57666667, within_share: 1.0e-06, published: 2.58}
    - {method: failure-effects, index: CAIDI, equals: 2.23410405, within_share: 1.0e-06, published: 2.23}
    - {method: failure-effects, index: ASAI, equals: 0.99970586, within_share: 1.0e-06, published: 0.999706}
    - {method: failure-effects, index: EENS, equals: 35.2, within_share: 1.0e-06, published: 35.2}
    - {method: failure-effects, index: AENS, times: 1000, equals: 11.7333333, within_share: 1.0e-06, published: 11.7}
    - {method: failure-effects, index: SAIFI, at: load_point/A, equals: 1, within_share: 1.0e-06, published: 1}
    - {method: failure-effects, index: CAIDI, at: load_point/A, equals: 1.5, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/A, equals: 1.5, within_share: 1.0e-06, published: 1.5}
    - {method: failure-effects, index: SAIFI, at: load_point/B, equals: 1.4, within_share: 1.0e-06, published: 1.4}
    - {method: failure-effects, index: CAIDI, at: load_point/B, equals: 1.89285714, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/B, equals: 2.65, within_share: 1.0e-06, published: 2.65}
    - {method: failure-effects, index: SAIFI, at: load_point/C, equals: 1.2, within_share: 1.0e-06, published: 1.2}
    - {method: failure-effects, index: CAIDI, at: load_point/C, equals: 2.75, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/C, equals: 3.3, within_share: 1.0e-06, published: 3.3}
    - {method: failure-effects, index: SAIFI, at: load_point/D, equals: 1, within_share: 1.0e-06, published: 1}
    - {method: failure-effects, index: CAIDI, at: load_point/D, equals: 3.6, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/D, equals: 3.6, within_share: 1.0e-06, published: 3.6}
