source: constructed
inputs:
  imbalance: {A: 80, B: 30, C: -70, D: 20}
  weights: [200, 100, 300, 100]
  ties: [{a: A, b: B, capacity: 10}, {a: B, b: C, capacity: 30}, {a: C, b: D, capacity: 40}, {a: A, b: D, capacity: 10}]
expect:
  steps:
    total: 70
    local_egoism: [60, 10, 0, 0]
    proportional: [60, 10, 0, 0]
    equal_mw: [60, 10, 0, 0]
    first: [60, 0, 0, 0]
    last: [70, 10, 0, 0]
