about: The continuity of a bus over a day of five load levels.
source: Coroiu 2011, table 5.5
source_differs: other data
expect:
  values:
    - {method: continuity, index: LOLP, at: bus/5, equals: 0.00140973, within: 1.0e-08, within_share: 0.001,
       published: 0.002029}
    - {method: continuity, index: EENS, at: bus/5, equals: 0.293877, within: 1.0e-08, within_share: 0.001,
       published: 0.583507}
    - {method: continuity, index: C, at: bus/5, equals: 0.99859027, within: 1.0e-08, within_share: 0.001}
    - {method: continuity, index: G, at: bus/5, equals: 0.99974829, within: 1.0e-08, within_share: 0.001}
  steps:
    p_exceed: [0.00768626, 0.00253829, 7.76901e-05, 2.22574e-11, 0]
    epn_per_hour_mwh: [0.0808759, 0.012436, 0.000188106, 2.23177e-11, 0]
