about: The reliability standard that follows from the prices of reserve and of lost energy.
source: Oboskalov 2002, section 1.1.1, example 1.1
expect:
  values:
    - {method: optimal-reserve, index: LOLE_TARGET, equals: 42, within_share: 1.0e-06}
    - {method: optimal-reserve, fact: LOLE at the optimum, equals: 61.32, within_share: 1.0e-06, published: 61}
    - {method: optimal-reserve, fact: LOLE at the optimum, over: 8760, equals: 0.007, within_share: 1.0e-06,
       published: 0.007}
    - {method: optimal-reserve, fact: LOLE at the optimum, times: -1, over: 8760, plus: 1, equals: 0.993,
       within_share: 1.0e-06, published: 0.993}
