about: The design of least annual cost, and the next best. The source prints no prices, so these are assumed.
source: Laboratory text 13, section 13.4, objective 13.14
expect:
  values:
    - {method: redundancy, index: copies, at: stage/line_bay, equals: 2, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/cable, equals: 3, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/transformer_bay, equals: 2, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/transformer, equals: 2, within_share: 1.0e-06}
    - {method: redundancy, index: annual_cost, equals: 110585.118, within_share: 1.0e-06}
    - {method: redundancy, index: investment, equals: 885000, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Capital, equals: 88500, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Upkeep, equals: 20300, within_share: 1.0e-06}
    - {method: redundancy, table: design, column: Losses, summed: true, equals: 0.9144375, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Losses, equals: 1371.65625, within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Energy not supplied, equals: 397.115887,
       within_share: 1.0e-06}
    - {method: redundancy, table: costs, column: Optimum, row: Interruptions, equals: 16.3459077, within_share: 1.0e-06}
    - {method: redundancy, index: LOLP, equals: 6.71597983e-08, within_share: 1.0e-06}
    - {method: redundancy, index: G, times: 100, equals: 99.9999933, within_share: 1.0e-06}
    - {method: redundancy, index: SAIDI, equals: 0.000588319833, within_share: 1.0e-06}
    - {method: redundancy, index: SAIFI, equals: 1.63459077e-05, within_share: 1.0e-06}
    - {method: redundancy, index: EENS, times: 1000, equals: 0.0397115887, within_share: 1.0e-06}
    - {method: redundancy, table: ranking, column: Copies by stage, row: 1, equals: [2, 3, 3, 2], within_share: 1.0e-06}
    - {method: redundancy, table: ranking, column: Annual cost, row: 1, equals: 113184.997, within_share: 1.0e-06}
