about: Three given designs. The source prints no prices, so these are assumed.
source: Laboratory text 13, section 13.4, table 13.1
expect:
  values:
    - {method: design-1, index: copies, at: stage/line_bay, equals: 1, within_share: 1.0e-06}
    - {method: design-1, index: copies, at: stage/cable, equals: 1, within_share: 1.0e-06}
    - {method: design-1, index: copies, at: stage/transformer_bay, equals: 1, within_share: 1.0e-06}
    - {method: design-1, index: copies, at: stage/transformer, equals: 1, within_share: 1.0e-06}
    - {method: design-1, index: annual_cost, equals: 82814.7015, within_share: 1.0e-06}
    - {method: design-1, index: investment, equals: 330000, within_share: 1.0e-06}
    - {method: design-1, table: costs, column: Optimum, row: Capital, equals: 33000, within_share: 1.0e-06}
    - {method: design-1, table: costs, column: Optimum, row: Upkeep, equals: 7900, within_share: 1.0e-06}
    - {method: design-1, table: design, column: Losses, summed: true, equals: 1.201125, within_share: 1.0e-06}
    - {method: design-1, table: costs, column: Optimum, row: Losses, equals: 1801.6875, within_share: 1.0e-06}
    - {method: design-1, table: costs, column: Optimum, row: Energy not supplied, equals: 38006.4559,
       within_share: 1.0e-06}
    - {method: design-1, table: costs, column: Optimum, row: Interruptions, equals: 2106.55811, within_share: 1.0e-06}
    - {method: design-1, index: LOLP, equals: 0.00321380482, within_share: 1.0e-06}
    - {method: design-1, index: G, times: 100, equals: 99.6786195, within_share: 1.0e-06}
    - {method: design-1, index: SAIDI, equals: 28.1529303, within_share: 1.0e-06}
    - {method: design-1, index: SAIFI, equals: 0.421311621, within_share: 1.0e-06}
    - {method: design-1, index: EENS, times: 1000, equals: 1900.32279, within_share: 1.0e-06}
    - {method: design-2, index: copies, at: stage/line_bay, equals: 1, within_share: 1.0e-06}
    - {method: design-2, index: copies, at: stage/cable, equals: 2, within_share: 1.0e-06}
    - {method: design-2, index: copies, at: stage/transformer_bay, equals: 1, within_share: 1.0e-06}
    - {method: design-2, index: copies, at: stage/transformer, equals: 1, within_share: 1.0e-06}
    - {method: design-2, index: annual_cost, equals: 72606.8463, within_share: 1.0e-06}
    - {method: design-2, index: investment, equals: 555000, within_share: 1.0e-06}
    - {method: design-2, table: costs, column: Optimum, row: Capital, equals: 55500, within_share: 1.0e-06}
    - {method: design-2, table: costs, column: Optimum, row: Upkeep, equals: 12400, within_share: 1.0e-06}
    - {method: design-2, table: design, column: Losses, summed: true, equals: 1.19775, within_share: 1.0e-06}
    - {method: design-2, table: costs, column: Optimum, row: Losses, equals: 1796.625, within_share: 1.0e-06}
    - {method: design-2, table: costs, column: Optimum, row: Energy not supplied, equals: 2756.15171,
       within_share: 1.0e-06}
    - {method: design-2, table: costs, column: Optimum, row: Interruptions, equals: 154.069552, within_share: 1.0e-06}
    - {method: design-2, index: LOLP, equals: 0.00023305866, within_share: 1.0e-06}
    - {method: design-2, index: G, times: 100, equals: 99.9766941, within_share: 1.0e-06}
    - {method: design-2, index: SAIDI, equals: 2.04159386, within_share: 1.0e-06}
    - {method: design-2, index: SAIFI, equals: 0.0308139103, within_share: 1.0e-06}
    - {method: design-2, index: EENS, times: 1000, equals: 137.807586, within_share: 1.0e-06}
    - {method: design-3, index: copies, at: stage/line_bay, equals: 2, within_share: 1.0e-06}
    - {method: design-3, index: copies, at: stage/cable, equals: 2, within_share: 1.0e-06}
    - {method: design-3, index: copies, at: stage/transformer_bay, equals: 2, within_share: 1.0e-06}
    - {method: design-3, index: copies, at: stage/transformer, equals: 2, within_share: 1.0e-06}
    - {method: design-3, index: annual_cost, equals: 83291.4041, within_share: 1.0e-06}
    - {method: design-3, index: investment, equals: 660000, within_share: 1.0e-06}
    - {method: design-3, table: costs, column: Optimum, row: Capital, equals: 66000, within_share: 1.0e-06}
    - {method: design-3, table: costs, column: Optimum, row: Upkeep, equals: 15800, within_share: 1.0e-06}
    - {method: design-3, table: design, column: Losses, summed: true, equals: 0.9155625, within_share: 1.0e-06}
    - {method: design-3, table: costs, column: Optimum, row: Losses, equals: 1373.34375, within_share: 1.0e-06}
    - {method: design-3, table: costs, column: Optimum, row: Energy not supplied, equals: 106.276036,
       within_share: 1.0e-06}
    - {method: design-3, table: costs, column: Optimum, row: Interruptions, equals: 11.7843499, within_share: 1.0e-06}
    - {method: design-3, index: LOLP, equals: 8.98664266e-06, within_share: 1.0e-06}
    - {method: design-3, index: G, times: 100, equals: 99.9991013, within_share: 1.0e-06}
    - {method: design-3, index: SAIDI, equals: 0.0787229897, within_share: 1.0e-06}
    - {method: design-3, index: SAIFI, equals: 0.00235686999, within_share: 1.0e-06}
    - {method: design-3, index: EENS, times: 1000, equals: 5.3138018, within_share: 1.0e-06}
    - {method: design-1-independent, index: LOLP, equals: 0.00321447791, within_share: 1.0e-06}
    - {method: design-2-independent, index: LOLP, equals: 0.000233065579, within_share: 1.0e-06}
    - {method: design-3-independent, index: LOLP, equals: 8.98664302e-06, within_share: 1.0e-06}
