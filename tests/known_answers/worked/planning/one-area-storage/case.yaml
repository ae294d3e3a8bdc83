about: The outages are so short that the steps are independent. A column by step may be off by four times the largest
  standard error that it can have.
source: PRAS 0.8.1, test2
expect:
  values:
    - {method: sequential, index: LOLE, equals: 0.2, within_std_errors: 4, published: 0.2}
    - {method: sequential, index: EENS, equals: 1.5542, within_std_errors: 4, published: 1.5542}
    - {method: sequential, table: risk-by-step, column: LOLP, equals: [0.1, 0.1], within: 0.006324555320336758,
       published: [0.1, 0.1]}
    - {method: sequential, table: risk-by-step, column: EENS, equals: [0.8, 0.7542], within: 0.05692099788303082,
       published: [0.8, 0.7542]}
    - {method: sequential, table: risk-by-step, column: Stored at the end, equals: [1.62, 2.2842],
       within: 0.06324555320336758, published: [1.62, 2.2842]}
