about: The spread of the years of a feeder, with exponential and with fixed repair times.
source: constructed
expect:
  values:
    - {method: sequential, index: SAIFI, equals: 1.15333333, within_std_errors: 4}
    - {method: sequential, index: SAIFI, statistic: sd, equals: 0.944575154, within_std_errors: 4}
    - {method: sequential, index: SAIDI, equals: 2.57666667, within_std_errors: 4}
    - {method: sequential, index: SAIDI, statistic: sd, equals: 3.29033095, within_std_errors: 4}
    - {method: fixed-repair, index: SAIDI, statistic: sd, equals: 2.38524399, within_std_errors: 4}
    - {method: sequential, index: LOSS_FREE_YEARS, equals: 0.110803158, within_std_errors: 4}
    - {method: sequential, index: LOSS_FREE_YEARS, at: load_point/A, equals: 0.367879441, within_std_errors: 4}
