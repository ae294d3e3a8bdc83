source: Martins 2023, table 7
inputs: {method: "state-duration sampling, one sample is one year", samples: [71922, 3066, 623, 222]}
expect:
  steps:
    exact_lolp: 0.001075340601
    exact_epns_mw: 0.134649549
    beta_lolp_at_these_sample_counts: [0.00642, 0.0311, 0.069, 0.116]
    beta_epns_at_these_sample_counts: [0.00922, 0.0447, 0.0991, 0.166]
    samples_needed_for_beta_epns_1_percent: 61200
