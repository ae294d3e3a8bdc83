source: constructed
inputs:
  imbalance: {A: 60, B: -60, C: 30}
  weights: [100, 300, 200]
  ties: [{a: A, b: B, capacity: 20}, {a: B, b: C, capacity: 100}]
expect:
  steps:
    total: 40
    local_egoism: [40, 0, 0]
    proportional: [40, 0, 0]
    equal_mw: [40, 0, 0]
    first: [40, 0, 0]
    last: [40, 0, 0]
