about: The outage table of unequal units.
source: Oboskalov 2002, section 3.1, table 3.1
expect:
  values:
    - {method: convolution, table: capacity-outage-table, column: Capacity out, equals: [0, 5, 10],
       within_share: 1.0e-06, published: [0, 5, 10]}
    - {method: convolution, table: capacity-outage-table, column: Probability, equals: [0.9215, 0.077, 0.0015],
       within_share: 1.0e-06, published: [0.9215, 0.077, 0.0015]}
