source: Martins 2023, table 5
inputs: {method: state sampling, samples: [1000000, 1000000, 684017, 168369, 76965]}
expect:
  steps:
    exact_lolp: 0.001075340601
    exact_epns_mw: 0.134649549
    beta_lolp_at_these_sample_counts: [0.0305, 0.0305, 0.0369, 0.0743, 0.11]
    beta_epns_at_these_sample_counts: [0.0414, 0.0414, 0.05, 0.101, 0.149]
    samples_needed_for_beta_epns_1_percent: 17100000
