about: The most reliable design of 14 stages under limits on cost and weight.
source: Fyffe and others 1968
expect:
  values:
    - {method: redundancy, index: C, equals: 0.970015002, within: 1.0e-08, published: 0.97}
    - {method: redundancy, index: investment, equals: 119, within: 1.0e-08, published: 119}
  steps:
    weight: 170
    option: [3, 1, 4, 3, 2, 2, 1, 1, 3, 2, 1, 1, 2, 3]
    copies: [3, 2, 3, 3, 3, 2, 2, 4, 2, 3, 2, 4, 2, 2]
published:
  weight: 170
  option: [3, 1, 4, 3, 2, 2, 1, 1, 3, 2, 1, 1, 2, 3]
  copies: [3, 2, 3, 3, 3, 2, 2, 4, 2, 3, 2, 4, 2, 2]
