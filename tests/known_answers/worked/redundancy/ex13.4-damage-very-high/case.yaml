about: The design of least annual cost, and the next best. The source prints no prices, so these are assumed.
source: Laboratory text 13, section 13.4, objective 13.14
expect:
  values:
    - {method: redundancy, index: copies, at: stage/line_bay, equals: 2, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/cable, equals: 2, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/transformer_bay, equals: 1, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/transformer, equals: 2, within_share: 1.0e-06}
    - {method: redundancy, index: annual_cost, equals: 86451.9271, within_share: 1.0e-06}
    - {method: redundancy, index: investment, equals: 640000, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Capital, equals: 64000, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Upkeep, equals: 15200, within_share: 1.0e-06}
    - {method: redundancy, table: design, column: Losses, summed: true, equals: 0.9155625, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Losses, equals: 1373.34375, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Energy not supplied, equals: 5833.11524,
       within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Interruptions, equals: 45.4681311, within_share: 1.0e-06}
    - {method: redundancy, index: LOLP, equals: 1.31531997e-05, within_share: 1.0e-06}
    - {method: redundancy, index: G, times: 100, equals: 99.9986847, within_share: 1.0e-06}
    - {method: redundancy, index: SAIDI, equals: 0.11522203, within_share: 1.0e-06}
    - {method: redundancy, index: SAIFI, equals: 0.00454681311, within_share: 1.0e-06}
    - {method: redundancy, index: EENS, times: 1000, equals: 7.77748699, within_share: 1.0e-06}
    - {method: redundancy, table: ranking, column: Copies by stage, row: 1, equals: [2, 2, 2, 2], within_share: 1.0e-06}
    - {method: redundancy, table: ranking, column: Annual cost, row: 1, equals: 87182.2638, within_share: 1.0e-06}
