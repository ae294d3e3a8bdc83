about: A radial feeder by its failure effects.
source: Allan and others 1991
recalled: true
expect:
  values:
    - {method: failure-effects, index: SAIFI, equals: 0.248210954, within_share: 1.0e-06, published: 0.248}
    - {method: failure-effects, index: SAIDI, equals: 3.61258726, within_share: 1.0e-06, published: 3.61}
    - {method: failure-effects, index: CAIDI, equals: 14.5545038, within_share: 1.0e-06, published: 14.55}
    - {method: failure-effects, index: ASAI, equals: 0.999587604, within_share: 1.0e-06, published: 0.999588}
    - {method: failure-effects, index: EENS, equals: 37.745679, within_share: 1.0e-06, published: 37.746}
    - {method: failure-effects, index: AENS, times: 1000, equals: 19.7828506, within_share: 1.0e-06}
