about: The cost of interruptions, from a damage function.
source: constructed
expect:
  values:
    - {method: failure-effects, index: ECOST, equals: 281769.72, within_share: 1.0e-06}
    - {method: failure-effects, index: IEAR, over: 1000, equals: 8.00482158, within_share: 1.0e-06}
  steps: {cost_per_kw_at_30min: 4.38714803, cost_per_kw_at_2h: 16.3652982}
