about: The outages are so short that the steps are independent. A column by step may be off by four times the largest
  standard error that it can have.
source: PRAS 0.8.1, test4
expect:
  values:
    - {method: sequential, index: LOLE, equals: 2.117064588, within_std_errors: 4, published: 2.118}
    - {method: sequential, index: EENS, equals: 42.081618542, within_std_errors: 4, published: 42.14}
    - {method: sequential, table: risk-by-step, column: LOLP, equals: [0.1, 0.2629, 0.329239, 0.8600239, 0.26356339,
       0.301338298], within: 0.006324555320336758, published: [0.09979, 0.262884, 0.330012, 0.86035, 0.263847,
       0.301366]}
    - {method: sequential, table: risk-by-step, column: EENS, equals: [4.7, 5.1439, 6.908766, 12.9487723, 6.02604914,
       6.354131102], within: 0.38579787454054226, published: [4.68961, 5.152107, 6.940175, 12.988999, 6.031563,
       6.333205]}
    - {method: sequential, table: risk-by-step, column: Owed at the end, equals: [0.9, 2.4561, 4.247334, 0.9985617,
       2.67251256, 0], within: 0.06324555320336758, published: [0.89863, 2.45616, 4.2544, 0.997662, 2.673, 0]}
