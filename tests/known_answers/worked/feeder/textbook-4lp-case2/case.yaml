about: A radial feeder by its failure effects.
source: Billinton and Allan 1996, chapter 7
recalled: true
expect:
  values:
    - {method: failure-effects, index: SAIFI, equals: 1.15333333, within_share: 1.0e-06, published: 1.15}
    - {method: failure-effects, index: SAIDI, equals: 3.90666667, within_share: 1.0e-06, published: 3.91}
    - {method: failure-effects, index: CAIDI, equals: 3.38728324, within_share: 1.0e-06, published: 3.39}
    - {method: failure-effects, index: ASAI, equals: 0.999554033, within_share: 1.0e-06, published: 0.999554}
    - {method: failure-effects, index: EENS, equals: 54.8, within_share: 1.0e-06, published: 54.8}
    - {method: failure-effects, index: AENS, times: 1000, equals: 18.2666667, within_share: 1.0e-06, published: 18.3}
    - {method: failure-effects, index: SAIFI, at: load_point/A, equals: 1, within_share: 1.0e-06, published: 1}
    - {method: failure-effects, index: CAIDI, at: load_point/A, equals: 3.6, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/A, equals: 3.6, within_share: 1.0e-06, published: 3.6}
    - {method: failure-effects, index: SAIFI, at: load_point/B, equals: 1.4, within_share: 1.0e-06, published: 1.4}
    - {method: failure-effects, index: CAIDI, at: load_point/B, equals: 3.14285714, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/B, equals: 4.4, within_share: 1.0e-06, published: 4.4}
    - {method: failure-effects, index: SAIFI, at: load_point/C, equals: 1.2, within_share: 1.0e-06, published: 1.2}
    - {method: failure-effects, index: CAIDI, at: load_point/C, equals: 3.33333333, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/C, equals: 4, within_share: 1.0e-06, published: 4}
    - {method: failure-effects, index: SAIFI, at: load_point/D, equals: 1, within_share: 1.0e-06, published: 1}
    - {method: failure-effects, index: CAIDI, at: load_point/D, equals: 3.6, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/D, equals: 3.6, within_share: 1.0e-06, published: 3.6}
