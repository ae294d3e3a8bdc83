source: constructed
inputs:
  imbalance: {A: 60, B: -60, C: 30}
  weights: [100, 300, 200]
  ties: [{a: A, b: B, capacity: 100}, {a: B, b: C, capacity: 100}]
expect:
  steps:
    total: 30
    local_egoism: [20, 0, 10]
    proportional: [5, 15, 10]
    equal_mw: [10, 10, 10]
    first: [0, 0, 0]
    last: [30, 0, 30]
