about: The outages are so short that the steps are independent. A column by step may be off by four times the largest
  standard error that it can have.
source: PRAS 0.8.1, singlenode_a_5min
expect:
  values:
    - {method: sequential, index: LOLE, equals: 0.0295833333, within_std_errors: 4}
    - {method: sequential, index: EENS, equals: 0.1325, within_std_errors: 4, published: 0.1325}
    - {method: sequential, table: risk-by-step, column: LOLP, equals: [0.028, 0.271, 0.028, 0.028],
       within: 0.006324555320336758, published: [0.028, 0.271, 0.028, 0.028]}
    - {method: convolution, index: LOLE, equals: 0.0295833333, within: 1.0e-06}
    - {method: convolution, index: EENS, equals: 0.1325, within: 1.0e-06, published: 0.1325}
    - {method: convolution, index: LOLE, over: 0.0833333333, equals: 0.355, within: 1.0e-06, published: 0.355}
