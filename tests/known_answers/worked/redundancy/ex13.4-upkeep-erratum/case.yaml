about: Every copy costs upkeep. The prices are assumed.
source: Laboratory text 13, equations 13.17 and 13.21
expect:
  values:
    - {method: redundancy, index: copies, at: stage/line_bay, equals: 1, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/cable, equals: 1, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/transformer_bay, equals: 1, within_share: 1.0e-06}
    - {method: redundancy, index: copies, at: stage/transformer, equals: 1, within_share: 1.0e-06}
    - {method: redundancy, index: annual_cost, equals: 69306.2066, within_share: 1.0e-06}
    - {method: redundancy, index: LOLP, equals: 0.00321380482, within_share: 1.0e-06}
    - {method: redundancy, index: SAIFI, equals: 0.421311621, within_share: 1.0e-06}
