source: Martins 2023, table 6
inputs:
  load_mw: 2850
  period_h: 8736
  method: "state-duration sampling, one sample is one year"
  samples: [13321, 526, 137, 58]
expect:
  steps:
    exact_lolp: 0.08457806083
    exact_epns_mw: 14.69367795
    beta_lolp_at_these_sample_counts: [0.00349, 0.0176, 0.0344, 0.0529]
    beta_epns_at_these_sample_counts: [0.00498, 0.0251, 0.0492, 0.0755]
    samples_needed_for_beta_epns_1_percent: 3310
