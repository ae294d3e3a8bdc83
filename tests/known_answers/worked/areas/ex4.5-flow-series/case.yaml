about: The distribution of the flow over a tie.
source: Oboskalov 2002, example 4.5
source_differs: wrong
expect:
  values:
    - {method: area-reduction, table: tie-flows, column: Mean flow, equals: [0.5934658, 0.1504625],
       within_share: 1.0e-06, published: [null, 0.151]}
    - {method: area-reduction, table: tie-flow-distribution, column: Share of the time, row: 14, equals: 7.567206e-05,
       within_share: 1.0e-06, published: 0.000145}
    - {method: area-reduction, table: tie-flow-distribution, column: Share of the time, row: 15, equals: 0.0008435031,
       within_share: 1.0e-06, published: 0.00084}
    - {method: area-reduction, table: tie-flow-distribution, column: Share of the time, row: 16, equals: 2.374584e-05,
       within_share: 1.0e-06, published: 4.56e-05}
    - {method: area-reduction, table: tie-flow-distribution, column: Share of the time, row: 17, equals: 0.00218698,
       within_share: 1.0e-06, published: 0.00218}
    - {method: area-reduction, table: tie-flow-distribution, column: Share of the time, row: 27, equals: 1.132462e-07,
       within_share: 1.0e-06, published: 1.13e-07}
    - {method: area-reduction, table: tie-flows, column: Share of the time, row: 1, equals: 0.003989809,
       within_share: 1.0e-06, published: 0.00407}
    - {method: area-reduction, table: tie-flows, column: Mean while it flows, row: 1, equals: 37.7117,
       within_share: 1.0e-06, published: 37.087}
  steps: {p_no_flow: 0.9775147}
