about: The continuity of a bus over a day of five load levels.
source: Coroiu 2011, table 5.5
source_differs: wrong
expect:
  values:
    - {method: continuity, index: LOLP, at: bus/4, equals: 0.0248192, within: 1.0e-08, within_share: 0.001,
       published: 0.010329}
    - {method: continuity, index: EENS, at: bus/4, equals: 7.19352, within: 1.0e-08, within_share: 0.001,
       published: 5.52891}
    - {method: continuity, index: C, at: bus/4, equals: 0.97518084, within: 1.0e-08, within_share: 0.001}
    - {method: continuity, index: G, at: bus/4, equals: 0.99828848, within: 1.0e-08, within_share: 0.001}
  steps:
    p_exceed: [0.103869, 0.0427704, 0.0119888, 0.00269265, 0.000301726]
    epn_per_hour_mwh: [1.38917, 0.466942, 0.130187, 0.0189784, 0.000954585]
