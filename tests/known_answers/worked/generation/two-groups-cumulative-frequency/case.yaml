about: The frequencies with which two groups of units pass each level.
source: Oboskalov 2002, sections 3.2.3 and 3.2.4, figure 3.5
expect:
  values:
    - {method: convolution, table: capacity-outage-table, column: Capacity out, equals: [0, 10, 20, 30, 40, 50, 60, 70],
       within: 1.0e-12, within_share: 1.0e-06}
    - {method: convolution, table: capacity-outage-table, column: Probability, equals: [0.74960206, 0.14354082,
       0.08806766, 0.0153045, 0.0030409, 0.00041814, 2.538e-05, 5.4e-07], within: 1.0e-12, within_share: 1.0e-06}
    - {method: convolution, table: capacity-outage-table, column: Cumulative frequency, equals: [0, 2.84848783,
       1.95853474, 0.531838652, 0.130860752, 0.020780172, 0.001462104, 3.5748e-05], within: 1.0e-12,
       within_share: 1.0e-06}
