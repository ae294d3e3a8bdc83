about: A radial feeder by its failure effects.
source: Allan and others 1991
expect:
  values:
    - {method: failure-effects, index: SAIFI, equals: 0.602352987, within_share: 1.0e-06}
    - {method: failure-effects, index: SAIDI, equals: 6.7498315, within_share: 1.0e-06}
    - {method: failure-effects, index: CAIDI, equals: 11.2057741, within_share: 1.0e-06}
    - {method: failure-effects, index: ASAI, equals: 0.999229471, within_share: 1.0e-06}
    - {method: failure-effects, index: EENS, equals: 67.2860715, within_share: 1.0e-06}
    - {method: failure-effects, index: AENS, times: 1000, equals: 35.2652366, within_share: 1.0e-06}
