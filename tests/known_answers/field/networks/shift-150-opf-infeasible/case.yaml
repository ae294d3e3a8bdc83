about: >-
  The optimal power flow ignores phase shifts and the given angles when it starts, and calls a feasible network
  infeasible.
why: >-
  The transformer has no resistance, so the one unit gives 30 MW at 10 per MWh.
expect:
  values:
  - {method: m, index: cost, at: system, equals: 300, within: 0.01}
