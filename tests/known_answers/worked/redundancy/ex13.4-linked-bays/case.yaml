about: Some stages must have equally many copies. The prices are assumed.
source: Laboratory text 13, section 13.4
expect:
  values:
    - {method: variant-1, index: copies, at: stage/line_bay, equals: 1, within_share: 1.0e-06}
    - {method: variant-1, index: copies, at: stage/cable, equals: 1, within_share: 1.0e-06}
    - {method: variant-1, index: copies, at: stage/transformer_bay, equals: 1, within_share: 1.0e-06}
    - {method: variant-1, index: copies, at: stage/transformer, equals: 1, within_share: 1.0e-06}
    - {method: variant-1, index: annual_cost, equals: 52624.6131, within_share: 1.0e-06}
    - {method: variant-1, index: LOLP, equals: 0.00321380482, within_share: 1.0e-06}
    - {method: variant-1, index: SAIFI, equals: 0.421311621, within_share: 1.0e-06}
    - {method: variant-2, index: copies, at: stage/line_bay, equals: 2, within_share: 1.0e-06}
    - {method: variant-2, index: copies, at: stage/cable, equals: 2, within_share: 1.0e-06}
    - {method: variant-2, index: copies, at: stage/transformer_bay, equals: 1, within_share: 1.0e-06}
    - {method: variant-2, index: copies, at: stage/transformer, equals: 1, within_share: 1.0e-06}
    - {method: variant-2, index: annual_cost, equals: 80034.0448, within_share: 1.0e-06}
    - {method: variant-2, index: LOLP, equals: 0.000213067981, within_share: 1.0e-06}
    - {method: variant-2, index: SAIFI, equals: 0.0176778516, within_share: 1.0e-06}
    - {method: variant-3, index: copies, at: stage/line_bay, equals: 2, within_share: 1.0e-06}
    - {method: variant-3, index: copies, at: stage/cable, equals: 2, within_share: 1.0e-06}
    - {method: variant-3, index: copies, at: stage/transformer_bay, equals: 2, within_share: 1.0e-06}
    - {method: variant-3, index: copies, at: stage/transformer, equals: 2, within_share: 1.0e-06}
    - {method: variant-3, index: annual_cost, equals: 83707.0808, within_share: 1.0e-06}
    - {method: variant-3, index: LOLP, equals: 8.98664266e-06, within_share: 1.0e-06}
    - {method: variant-3, index: SAIFI, equals: 0.00235686999, within_share: 1.0e-06}
