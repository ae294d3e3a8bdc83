about: The design of least annual cost, and the next best. The source prints no prices, so these are assumed.
source: Laboratory text 13, section 13.4, objective 13.14
expect:
  values:
    - {method: redundancy, index: copies, at: stage/line_bay, equals: 1, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/cable, equals: 1, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/transformer_bay, equals: 1, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/transformer, equals: 1, within_share: 1.0e-06}
    - {method: redundancy, index: annual_cost, equals: 52624.6131, within_share: 1.0e-06}
    - {method: redundancy, index: investment, equals: 330000, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Capital, equals: 33000, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Upkeep, equals: 7900, within_share: 1.0e-06}
    - {method: redundancy, table: design, column: Losses, summed: true, equals: 1.201125, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Losses, equals: 1801.6875, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Energy not supplied, equals: 9501.61396,
       within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Interruptions, equals: 421.311621, within_share: 1.0e-06}
    - {method: redundancy, index: LOLP, equals: 0.00321380482, within_share: 1.0e-06}
    - {method: redundancy, index: G, times: 100, equals: 99.6786195, within_share: 1.0e-06}
    - {method: redundancy, index: SAIDI, equals: 28.1529303, within_share: 1.0e-06}
    - {method: redundancy, index: SAIFI, equals: 0.421311621, within_share: 1.0e-06}
    - {method: redundancy, index: EENS, times: 1000, equals: 1900.32279, within_share: 1.0e-06}
    - {method: redundancy, table: ranking, column: Copies by stage, row: 1, equals: [1, 1, 1, 2], within_share: 1.0e-06}
    - {method: redundancy, table: ranking, column: Annual cost, row: 1, equals: 55100.8156, within_share: 1.0e-06}
