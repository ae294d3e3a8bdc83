about: The continuity of a bus over a day of five load levels.
source: Coroiu 2011, table 5.4, table 5.5
source_differs: other data
expect:
  values:
    - {method: continuity, index: LOLP, at: bus/5, equals: 0.00398286, within: 1.0e-08, within_share: 0.001,
       published: 0.004395}
    - {method: continuity, index: EENS, at: bus/5, equals: 1.2001, within: 1.0e-08, within_share: 0.001,
       published: 1.637024}
    - {method: continuity, index: C, at: bus/5, equals: 0.99601714, within: 1.0e-08, within_share: 0.001,
       published: 0.995605}
    - {method: continuity, index: G, at: bus/5, equals: 0.99897207, within: 1.0e-08, within_share: 0.001,
       published: 0.998597}
  steps:
    p_exceed: [0.0112301, 0.00853384, 0.00346825, 2.81404e-06, 2.96906e-12]
    epn_per_hour_mwh: [0.221681, 0.0991113, 0.0173235, 4.4448e-06, 2.49743e-12]
published: {epn_per_hour_mwh: [0.2526, 0.1818, 0.019, 4.0e-06, 0]}
