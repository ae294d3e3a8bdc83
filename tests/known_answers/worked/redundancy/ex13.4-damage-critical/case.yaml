about: The design of least annual cost, and the next best. The source prints no prices, so these are assumed.
source: Laboratory text 13, section 13.4, objective 13.14
expect:
  values:
    - {method: redundancy, index: copies, at: stage/line_bay, equals: 2, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/cable, equals: 2, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/transformer_bay, equals: 2, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/transformer, equals: 2, within_share: 1.0e-06}
    - {method: redundancy, index: annual_cost, equals: 94036.6344, within_share: 1.0e-06}
    - {method: redundancy, index: investment, equals: 660000, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Capital, equals: 66000, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Upkeep, equals: 15800, within_share: 1.0e-06}
    - {method: redundancy, table: design, column: Losses, summed: true, equals: 0.9155625, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Losses, equals: 1373.34375, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Energy not supplied, equals: 10627.6036,
       within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Interruptions, equals: 235.686999, within_share: 1.0e-06}
    - {method: redundancy, index: LOLP, equals: 8.98664266e-06, within_share: 1.0e-06}
    - {method: redundancy, index: G, times: 100, equals: 99.9991013, within_share: 1.0e-06}
    - {method: redundancy, index: SAIDI, equals: 0.0787229897, within_share: 1.0e-06}
    - {method: redundancy, index: SAIFI, equals: 0.00235686999, within_share: 1.0e-06}
    - {method: redundancy, index: EENS, times: 1000, equals: 5.3138018, within_share: 1.0e-06}
    - {method: redundancy, table: ranking, column: Copies by stage, row: 1, equals: [2, 2, 1, 2], within_share: 1.0e-06}
    - {method: redundancy, table: ranking, column: Annual cost, row: 1, equals: 96582.999, within_share: 1.0e-06}
