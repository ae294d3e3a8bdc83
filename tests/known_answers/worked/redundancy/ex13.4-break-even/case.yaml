about: The damages at which the best design changes. The prices are assumed.
source: Laboratory text 13, section 13.4
expect:
  values:
    - {method: redundancy, table: break-even-per-kwh, column: From a damage of, row: 0, equals: 0,
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-kwh, column: Copies by stage, row: 0, equals: [1, 1, 1, 1],
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-kwh, column: From a damage of, row: 1, equals: 15.3161444,
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-kwh, column: Copies by stage, row: 1, equals: [1, 2, 1, 1],
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-kwh, column: From a damage of, row: 2, equals: 26.0286943,
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-kwh, column: Copies by stage, row: 2, equals: [1, 2, 1, 2],
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-kwh, column: From a damage of, row: 3, equals: 659.607407,
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-kwh, column: Copies by stage, row: 3, equals: [2, 2, 1, 2],
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-kwh, column: From a damage of, row: 4, equals: 1055.32964,
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-kwh, column: Copies by stage, row: 4, equals: [2, 2, 2, 2],
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-kwh, column: From a damage of, row: 5, equals: 5119.04639,
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-kwh, column: Copies by stage, row: 5, equals: [2, 3, 2, 2],
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-interruption, column: From a damage of, row: 0, equals: 0,
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-interruption, column: Copies by stage, row: 0, equals: [1, 1, 1, 1],
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-interruption, column: From a damage of, row: 1, equals: 69129.5666,
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-interruption, column: Copies by stage, row: 1, equals: [1, 2, 1, 1],
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-interruption, column: From a damage of, row: 2, equals: 234360.432,
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-interruption, column: Copies by stage, row: 2, equals: [1, 2, 1, 2],
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-interruption, column: From a damage of, row: 3, equals: 593654.839,
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-interruption, column: Copies by stage, row: 3, equals: [2, 2, 1, 2],
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-interruption, column: From a damage of, row: 4, equals: 1187245.45,
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-interruption, column: Copies by stage, row: 4, equals: [2, 2, 2, 2],
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-interruption, column: From a damage of, row: 5, equals: 11535156.9,
       within_share: 1.0e-06}
    - {method: redundancy, table: break-even-per-interruption, column: Copies by stage, row: 5, equals: [2, 3, 2, 2],
       within_share: 1.0e-06}
