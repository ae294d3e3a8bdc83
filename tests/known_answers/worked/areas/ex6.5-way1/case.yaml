about: A triangle of areas, taken as one node behind the ties of B.
source: Oboskalov 2002, example 6.5, way 1, table 6.14
expect:
  values:
    - {method: area-reduction, index: LOLP, at: area/B, equals: 0.478685, within_share: 0.0001}
