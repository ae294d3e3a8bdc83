about: The frequencies and durations of the states of a group of equal units.
source: Oboskalov 2002, section 3.2.1, table 3.2
expect:
  values:
    - {method: convolution, table: capacity-outage-table, column: Capacity out, equals: [0, 10, 20, 30],
       within: 1.0e-12, within_share: 1.0e-06}
  steps:
    p: [0.830584, 0.159048, 0.010152, 0.000216]
    rate_up: [1.8, 1.2, 0.6, 0]
    rate_down: [0, 9.4, 18.8, 28.2]
    f_up: [1.4950512, 0.1908576, 0.0060912, 0]
    f_down: [0, 1.4950512, 0.1908576, 0.0060912]
    f: [1.4950512, 1.6859088, 0.1969488, 0.0060912]
published:
  p: [0.830584, 0.159048, 0.010152, 0.000216]
  rate_up: [1.8, 1.2, 0.6, 0]
  rate_down: [0, 9.4, 18.8, 28.2]
  f_up: [1.49505, 0.19086, 0.00609, 0]
  f_down: [0, 1.49505, 0.19086, 0.00609]
  f: [1.4950512, 1.6859088, 0.1969488, 0.0060912]
