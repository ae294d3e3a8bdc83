about: A radial feeder by its failure effects.
source: Allan and others 1991
recalled: true
expect:
  values:
    - {method: failure-effects, index: SAIFI, equals: 0.602352987, within_share: 1.0e-06, published: 0.602}
    - {method: failure-effects, index: SAIDI, equals: 22.4964347, within_share: 1.0e-06, published: 22.5}
    - {method: failure-effects, index: CAIDI, equals: 37.3475939, within_share: 1.0e-06}
    - {method: failure-effects, index: ASAI, equals: 0.997431914, within_share: 1.0e-06}
    - {method: failure-effects, index: EENS, equals: 231.263352, within_share: 1.0e-06, published: 231.263}
    - {method: failure-effects, index: AENS, times: 1000, equals: 121.207208, within_share: 1.0e-06}
