about: Two units with several states are convolved. Maintenance takes the second away again.
source: Oboskalov 2002, section 3.2.2, table 3.3
expect:
  values:
    - {method: both, table: capacity-outage-table, column: Capacity available, equals: [70, 60, 50, 40, 30],
       within_share: 1.0e-06, published: [70, 60, 50, 40, 30]}
    - {method: both, table: capacity-outage-table, column: Probability, equals: [0.06, 0.39, 0.37, 0.15, 0.03],
       within_share: 1.0e-06, published: [0.06, 0.39, 0.37, 0.15, 0.03]}
    - {method: both, table: capacity-outage-table, column: Cumulative probability, equals: [1, 0.94, 0.55, 0.18, 0.03],
       within_share: 1.0e-06, published: [1, 0.94, 0.55, 0.18, 0.03]}
    - {method: first-alone-1, index: LOLP, equals: 0.1, within_share: 1.0e-06, published: 0.1}
    - {method: first-alone-2, index: LOLP, equals: 0.4, within_share: 1.0e-06, published: 0.4}
    - {method: first-alone-3, index: LOLP, equals: 1, within_share: 1.0e-06, published: 1}
