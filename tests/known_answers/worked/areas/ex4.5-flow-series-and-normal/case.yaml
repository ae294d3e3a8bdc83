about: The flow over a tie, in each direction.
source: Oboskalov 2002, example 4.5, table 4.3
source_differs: wrong
expect:
  values:
    - {method: area-reduction, table: tie-flows, column: Mean flow, equals: [0.8983497, 0.1456483],
       within_share: 0.0001, published: [0.078, 0.133]}
