about: The design of least annual cost, and the next best. The source prints no prices, so these are assumed.
source: Laboratory text 13, section 13.4, objective 13.14
expect:
  values:
    - {method: redundancy, index: copies, at: stage/line_bay, equals: 1, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/cable, equals: 2, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/transformer_bay, equals: 1, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/transformer, equals: 2, within_share: 1.0e-06}
    - {method: redundancy, index: annual_cost, equals: 79847.6482, within_share: 1.0e-06}
    - {method: redundancy, index: investment, equals: 580000, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Capital, equals: 58000, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Upkeep, equals: 13400, within_share: 1.0e-06}
    - {method: redundancy, table: design, column: Losses, summed: true, equals: 0.9155625, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Losses, equals: 1373.34375, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Energy not supplied, equals: 0, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Interruptions, equals: 7074.3044, within_share: 1.0e-06}
    - {method: redundancy, index: LOLP, equals: 3.31518737e-05, within_share: 1.0e-06}
    - {method: redundancy, index: G, times: 100, equals: 99.9966848, within_share: 1.0e-06}
    - {method: redundancy, index: SAIDI, equals: 0.290410413, within_share: 1.0e-06}
    - {method: redundancy, index: SAIFI, equals: 0.017685761, within_share: 1.0e-06}
    - {method: redundancy, index: EENS, times: 1000, equals: 19.6027029, within_share: 1.0e-06}
    - {method: redundancy, table: ranking, column: Copies by stage, row: 1, equals: [1, 2, 2, 2], within_share: 1.0e-06}
    - {method: redundancy, table: ranking, column: Annual cost, row: 1, equals: 81571.7103, within_share: 1.0e-06}
