about: A radial feeder by its failure effects.
source: Allan and others 1991
recalled: true
expect:
  values:
    - {method: failure-effects, index: SAIFI, equals: 0.602352987, within_share: 1.0e-06, published: 0.602}
    - {method: failure-effects, index: SAIDI, equals: 9.93407573, within_share: 1.0e-06, published: 9.93}
    - {method: failure-effects, index: CAIDI, equals: 16.4921167, within_share: 1.0e-06, published: 16.49}
    - {method: failure-effects, index: ASAI, equals: 0.998865973, within_share: 1.0e-06}
    - {method: failure-effects, index: EENS, equals: 149.18765, within_share: 1.0e-06, published: 149.188}
    - {method: failure-effects, index: AENS, times: 1000, equals: 78.1905925, within_share: 1.0e-06}
