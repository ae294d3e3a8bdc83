about: A radial feeder by its failure effects.
source: Allan and others 1991
expect:
  values:
    - {method: failure-effects, index: SAIFI, equals: 0.248210954, within_share: 1.0e-06, published: 0.248}
    - {method: failure-effects, index: SAIDI, equals: 0.765574686, within_share: 1.0e-06, published: 0.77}
    - {method: failure-effects, index: CAIDI, equals: 3.08437107, within_share: 1.0e-06, published: 3.08}
    - {method: failure-effects, index: ASAI, equals: 0.999912606, within_share: 1.0e-06}
    - {method: failure-effects, index: EENS, equals: 8.843829, within_share: 1.0e-06, published: 8.844}
    - {method: failure-effects, index: AENS, times: 1000, equals: 4.6351305, within_share: 1.0e-06}
