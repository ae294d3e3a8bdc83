about: The frequencies and durations of the states of a group of equal units.
source: Oboskalov 2002, section 3.2.4, table 3.4
source_differs: wrong
expect:
  values:
    - {method: convolution, table: capacity-outage-table, column: Capacity out, equals: [0, 10, 20, 30],
       within: 1.0e-12, within_share: 1.0e-06}
    - {method: convolution, table: capacity-outage-table, column: Cumulative probability, equals: [1, 0.169416,
       0.010368, 0.000216], within: 1.0e-12, within_share: 1.0e-06, published: [1, 0.169, 0.01, 0]}
  steps:
    freq_at_most: [1.4950512, 0.1908576, 0.0060912, 0]
    freq_at_least: [0, 1.4950512, 0.1908576, 0.0060912]
    p_at_most: [0.830584, 0.989632, 0.999784, 1]
    state_duration_yr: [0.555555556, 0.0943396226, 0.0515463918, 0.0354609929]
    duration_at_most_yr: [0.555555556, 5.18518519, 164.135802, null]
    duration_at_least_yr: [null, 0.113317858, 0.0543232232, 0.0354609929]
published:
  freq_at_most: [1.495, 0.191, 0.006, 0]
  freq_at_least: [0, 1.495, 0.191, 0.006]
  p_at_most: [0.831, 0.99, 1, 1]
  state_duration_yr: [0.556, 0.094, 0.052, 0.035]
  duration_at_most_yr: [0.556, 5.185, 164.168, 2.51e+16]
  duration_at_least_yr: [833000, 0.113, 0.054, 0.035]
