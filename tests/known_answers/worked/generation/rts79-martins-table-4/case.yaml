source: Martins 2023, table 4
inputs: {load_mw: 2850, period_h: 8736, method: state sampling, samples: [1000000, 195474, 7892, 1872, 826]}
expect:
  steps:
    exact_lolp: 0.08457806083
    exact_epns_mw: 14.69367795
    beta_lolp_at_these_sample_counts: [0.00329, 0.00744, 0.037, 0.076, 0.114]
    beta_epns_at_these_sample_counts: [0.00441, 0.00998, 0.0497, 0.102, 0.154]
    samples_needed_for_beta_epns_1_percent: 195000
