about: The design of least annual cost, and the next best. The source prints no prices, so these are assumed.
source: Laboratory text 13, section 13.4, objective 13.14
expect:
  values:
    - {method: redundancy, index: copies, at: stage/line_bay, equals: 1, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/cable, equals: 2, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/transformer_bay, equals: 1, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/transformer, equals: 1, within_share: 1.0e-06}
    - {method: redundancy, index: annual_cost, equals: 72778.016, within_share: 1.0e-06}
    - {method: redundancy, index: investment, equals: 555000, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Capital, equals: 55500, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Upkeep, equals: 12400, within_share: 1.0e-06}
    - {method: redundancy, table: design, column: Losses, summed: true, equals: 1.19775, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Losses, equals: 1796.625, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Energy not supplied, equals: 0, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Interruptions, equals: 3081.39103, within_share: 1.0e-06}
    - {method: redundancy, index: LOLP, equals: 0.00023305866, within_share: 1.0e-06}
    - {method: redundancy, index: G, times: 100, equals: 99.9766941, within_share: 1.0e-06}
    - {method: redundancy, index: SAIDI, equals: 2.04159386, within_share: 1.0e-06}
    - {method: redundancy, index: SAIFI, equals: 0.0308139103, within_share: 1.0e-06}
    - {method: redundancy, index: EENS, times: 1000, equals: 137.807586, within_share: 1.0e-06}
    - {method: redundancy, table: ranking, column: Copies by stage, row: 1, equals: [1, 2, 1, 2], within_share: 1.0e-06}
    - {method: redundancy, table: ranking, column: Annual cost, row: 1, equals: 74541.9199, within_share: 1.0e-06}
