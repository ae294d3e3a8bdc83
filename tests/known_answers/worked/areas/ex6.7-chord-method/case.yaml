about: A triangle of areas, opened at one tie.
source: Oboskalov 2002, example 6.7, tables 6.16-6.18
inputs: {chord_CA: [43.86133, 547.4005]}
expect:
  values:
    - {method: area-reduction, index: LOLP, at: area/A, equals: 0.4028611, within_share: 0.0001, published: 0.4}
    - {method: area-reduction, index: LOLP, at: area/B, equals: 0.3279749, within_share: 0.0001, published: 0.324}
    - {method: area-reduction, index: LOLP, at: area/C, equals: 0.09001323, within_share: 0.0001, published: 0.09}
    - {method: area-reduction, index: EPNS, at: area/A, equals: 11.3318, within_share: 0.0001}
    - {method: area-reduction, index: EPNS, at: area/B, equals: 10.30394, within_share: 0.0001}
    - {method: area-reduction, index: EPNS, at: area/C, equals: 1.740019, within_share: 0.0001}
  steps:
    table_6_17: {6: 11.03051, 7: 1262.887}
    table_6_18: {6: 11.08003, 7: 1236.111}
    A_result: [-9.678096, 1548.431]
    B_result: [-21.33785, 2293.943]
    C_result: [-55.90217, 1738.646]
published:
  table_6_17: {6: 11, 7: 1263}
  table_6_18: {6: 11.1, 7: 1236}
  A_result: [-9.73, 1549]
  B_result: [-21.9, 2295]
  C_result: [-55.9, 1739]
