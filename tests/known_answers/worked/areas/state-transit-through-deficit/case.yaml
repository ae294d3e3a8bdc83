source: constructed
inputs:
  imbalance: {A: -50, B: 40, C: 40}
  weights: [200, 100, 300]
  ties: [{a: A, b: B, capacity: 100}, {a: B, b: C, capacity: 100}]
expect:
  steps:
    total: 30
    local_egoism: [0, 15, 15]
    proportional: [10, 5, 15]
    equal_mw: [10, 10, 10]
    first: [0, 0, 0]
    last: [0, 30, 30]
