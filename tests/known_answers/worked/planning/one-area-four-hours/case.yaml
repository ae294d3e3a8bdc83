about: The outages are so short that the steps are independent. A column by step may be off by four times the largest
  standard error that it can have.
source: PRAS 0.8.1, singlenode_a
expect:
  values:
    - {method: sequential, index: LOLE, equals: 0.355, within_std_errors: 4, published: 0.355}
    - {method: sequential, index: EENS, equals: 1.59, within_std_errors: 4, published: 1.59}
    - {method: sequential, table: risk-by-step, column: LOLP, equals: [0.028, 0.271, 0.028, 0.028],
       within: 0.006324555320336758, published: [0.028, 0.271, 0.028, 0.028]}
    - {method: sequential, table: risk-by-step, column: EENS, equals: [0.29, 0.832, 0.29, 0.178],
       within: 0.17708754896942921, published: [0.29, 0.832, 0.29, 0.178]}
    - {method: sequential, index: EENS, statistic: p95, equals: 10}
    - {method: sequential, index: EENS, statistic: cvar95, equals: 13.1328370554, within_std_errors: 4}
    - {method: convolution, index: LOLE, equals: 0.355, within: 1.0e-06, published: 0.355}
    - {method: convolution, index: EENS, equals: 1.59, within: 1.0e-06, published: 1.59}
