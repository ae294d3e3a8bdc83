about: A radial feeder by its failure effects.
source: Allan and others 1991
recalled: true
expect:
  values:
    - {method: failure-effects, index: SAIFI, equals: 0.248210954, within_share: 1.0e-06, published: 0.248}
    - {method: failure-effects, index: SAIDI, equals: 4.16298873, within_share: 1.0e-06, published: 4.16}
    - {method: failure-effects, index: CAIDI, equals: 16.7719783, within_share: 1.0e-06, published: 16.77}
    - {method: failure-effects, index: ASAI, equals: 0.999524773, within_share: 1.0e-06}
    - {method: failure-effects, index: EENS, equals: 43.82444, within_share: 1.0e-06, published: 43.825}
    - {method: failure-effects, index: AENS, times: 1000, equals: 22.9687841, within_share: 1.0e-06}
