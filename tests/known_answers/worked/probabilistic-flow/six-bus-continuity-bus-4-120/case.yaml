about: The continuity of a bus over a day of five load levels.
source: Coroiu 2011, table 5.3, table 5.5
source_differs: wrong
expect:
  values:
    - {method: continuity, index: LOLP, at: bus/4, equals: 0.0670502, within: 1.0e-08, within_share: 0.001,
       published: 0.034496}
    - {method: continuity, index: EENS, at: bus/4, equals: 22.8151, within: 1.0e-08, within_share: 0.001,
       published: 24.52076}
    - {method: continuity, index: C, at: bus/4, equals: 0.93294979, within: 1.0e-08, within_share: 0.001,
       published: 0.965504}
    - {method: continuity, index: G, at: bus/4, equals: 0.99457172, within: 1.0e-08, within_share: 0.001,
       published: 0.994165}
  steps:
    p_exceed: [0.22756, 0.118259, 0.050406, 0.00669484, 0.0033577]
    epn_per_hour_mwh: [3.79762, 1.60495, 0.552357, 0.0847486, 0.0250266]
published: {epn_per_hour_mwh: [5.2354, 1.6609, 0.269, 0.00314, 4.0e-05]}
