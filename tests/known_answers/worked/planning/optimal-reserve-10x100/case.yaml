about: The reserve of least cost, as firm capacity and in whole units. The known values count the reserve, and its cost,
  from 900 MW.
source: Oboskalov 2002, section 1.1.1, example 3.3
expect:
  values:
    - {method: continuous, index: firm_capacity_to_add, plus: 100, equals: 306.079537, within_share: 1.0e-06}
    - {method: continuous, index: annual_cost, plus: 4200000, equals: 14686921.6, within_share: 1.0e-06}
    - {method: continuous, table: cost-curve, column: EENS, row: 21, over: 8760, equals: 0.305263511,
       within_share: 1.0e-06}
    - {method: whole-units, index: units_to_add, plus: 9, equals: 12, within_share: 1.0e-06}
    - {method: whole-units, table: cost-curve, column: Total cost, equals: [346190518, 102872376, 29789803.6,
       16391107.6, 17376949, 21077954.1, 25209574.3], within_share: 1.0e-06}
    - {method: whole-units, table: cost-curve, column: EENS, over: 8760, equals: [57.6984197, 16.445396, 3.56496726,
       0.631851268, 0.0961581728, 0.0129923463, 0.00159571069], within_share: 1.0e-06}
