about: The cheapest design of Fyffe's 14 stages for each least reliability.
source: Laboratory text 13, problem 13.10-13.11
expect:
  values:
    - {method: variant-1, index: C, defined: true, equals: true}
    - {method: variant-1, index: investment, equals: 91, within: 1.0e-08}
    - {method: variant-1, index: C, equals: 0.950866529, within: 1.0e-08}
    - {method: variant-2, index: C, defined: true, equals: true}
    - {method: variant-2, index: investment, equals: 119, within: 1.0e-08}
    - {method: variant-2, index: C, equals: 0.970015002, within: 1.0e-08}
    - {method: variant-3, index: C, defined: true, equals: true}
    - {method: variant-3, index: investment, equals: 113, within: 1.0e-08}
    - {method: variant-3, index: C, equals: 0.980134734, within: 1.0e-08}
    - {method: variant-4, index: C, defined: true, equals: false}
