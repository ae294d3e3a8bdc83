about: Exact indices, and the spread of simulated years. The median lies on a steep flank, and is not compared.
source: constructed on Coroiu 2011, section 3.7.1
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.059838, within_share: 1.0e-06}
    - {method: convolution, index: LOLE, equals: 524.18088, within_share: 1.0e-06}
    - {method: convolution, index: EPNS, equals: 2.475994, within_share: 1.0e-06}
    - {method: convolution, index: EENS, equals: 21689.70744, within_share: 1.0e-06}
    - {method: convolution, index: LOLF, equals: 2.06108392, within_share: 1.0e-06}
    - {method: convolution, index: EVENT_DURATION, equals: 254.3229196, within_share: 1.0e-06}
    - {method: state-sampling, index: LOLP, equals: 0.059838, within_std_errors: 4}
    - {method: state-sampling, index: LOLE, equals: 524.18088, within_std_errors: 4}
    - {method: state-sampling, index: EPNS, equals: 2.475994, within_std_errors: 4}
    - {method: state-sampling, index: EENS, equals: 21689.70744, within_std_errors: 4}
    - {method: state-sampling, index: LOLF, equals: 2.06108392, within_std_errors: 4}
    - {method: state-sampling, index: EVENT_DURATION, equals: 254.3229196, within_std_errors: 4}
    - {method: sequential, index: LOLP, equals: 0.059838, within_std_errors: 4}
    - {method: sequential, index: LOLE, equals: 524.18088, within_std_errors: 4}
    - {method: sequential, index: EPNS, equals: 2.475994, within_std_errors: 4}
    - {method: sequential, index: EENS, equals: 21689.70744, within_std_errors: 4}
    - {method: sequential, index: LOLF, equals: 2.06108392, within_std_errors: 4}
    - {method: sequential, index: EVENT_DURATION, equals: 254.3229196, within_std_errors: 4}
    - {method: sequential, index: LOLE, equals: 524.9, within_std_errors: 4}
    - {method: sequential, index: EENS, equals: 21730, within_std_errors: 4}
    - {method: sequential, index: LOLF, equals: 2.063, within_std_errors: 4}
    - {method: sequential, index: LOLE, statistic: sd, equals: 441.2, within_share: 0.05}
    - {method: sequential, index: EENS, statistic: sd, equals: 24700, within_share: 0.05}
    - {method: sequential, index: LOLF, statistic: sd, equals: 1.33, within_share: 0.05}
    - {method: sequential, index: LOSS_FREE_YEARS, equals: 0.09468, within_std_errors: 4}
    - {method: sequential, index: LOLE, statistic: p90, equals: 1135, within_share: 0.05}
    - {method: sequential, index: LOLE, statistic: p95, equals: 1367, within_share: 0.05}
    - {method: sequential, index: LOLE, statistic: p99, equals: 1813, within_share: 0.05}
    - {method: sequential, index: EENS, statistic: p90, equals: 54060, within_share: 0.05}
    - {method: sequential, index: EENS, statistic: p95, equals: 71150, within_share: 0.05}
    - {method: sequential, index: EENS, statistic: p99, equals: 111000, within_share: 0.05}
    - {method: sequential, index: LOLF, statistic: p90, equals: 4, within: 1}
    - {method: sequential, index: LOLF, statistic: p95, equals: 4, within: 1}
    - {method: sequential, index: LOLF, statistic: p99, equals: 6, within: 1}
    - {method: sequential-years-400000, index: LOLE, statistic: sd, equals: 441.0010843, within_std_errors: 4}
    - {method: sequential-years-400000, index: EENS, statistic: sd, equals: 24649.15253, within_std_errors: 4}
    - {method: sequential-years-400000, index: LOSS_FREE_YEARS, equals: 0.09535191547, within_std_errors: 4}
  steps:
    exact:
      lolf_from_unit_failures: 1.77514392
      lolf_from_load_steps: 0.28594
      lolf_range_over_all_block_orders: [2.06108392, 2.18384392]
      sd_of_deficit_per_state_sample_mw: 12.89917206
