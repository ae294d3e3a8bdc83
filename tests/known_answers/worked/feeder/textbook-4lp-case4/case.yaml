about: A radial feeder by its failure effects.
source: Billinton and Allan 1996, chapter 7
recalled: true
expect:
  values:
    - {method: failure-effects, index: SAIFI, equals: 1.258, within_share: 1.0e-06, published: 1.26}
    - {method: failure-effects, index: SAIDI, equals: 2.629, within_share: 1.0e-06, published: 2.63}
    - {method: failure-effects, index: CAIDI, equals: 2.08982512, within_share: 1.0e-06, published: 2.09}
    - {method: failure-effects, index: ASAI, equals: 0.999699886, within_share: 1.0e-06, published: 0.9997}
    - {method: failure-effects, index: EENS, equals: 35.93, within_share: 1.0e-06, published: 35.9}
    - {method: failure-effects, index: AENS, times: 1000, equals: 11.9766667, within_share: 1.0e-06, published: 12}
    - {method: failure-effects, index: SAIFI, at: load_point/A, equals: 1.12, within_share: 1.0e-06, published: 1.12}
    - {method: failure-effects, index: CAIDI, at: load_point/A, equals: 1.39285714, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/A, equals: 1.56, within_share: 1.0e-06, published: 1.56}
    - {method: failure-effects, index: SAIFI, at: load_point/B, equals: 1.48, within_share: 1.0e-06, published: 1.48}
    - {method: failure-effects, index: CAIDI, at: load_point/B, equals: 1.81756757, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/B, equals: 2.69, within_share: 1.0e-06, published: 2.69}
    - {method: failure-effects, index: SAIFI, at: load_point/C, equals: 1.3, within_share: 1.0e-06, published: 1.3}
    - {method: failure-effects, index: CAIDI, at: load_point/C, equals: 2.57692308, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/C, equals: 3.35, within_share: 1.0e-06, published: 3.35}
    - {method: failure-effects, index: SAIFI, at: load_point/D, equals: 1.12, within_share: 1.0e-06, published: 1.12}
    - {method: failure-effects, index: CAIDI, at: load_point/D, equals: 3.26785714, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, at: load_point/D, equals: 3.66, within_share: 1.0e-06, published: 3.66}
