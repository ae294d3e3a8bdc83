source: Sharifzadeh and others, section 6-1, tables 1-5 and 7
needs: [data/matpower/case24_ieee_rts.m]
slow: true
inputs:
  network: data/matpower/case24_ieee_rts.m
  wind_farms: [{bus: 14, rated_mw: 100}, {bus: 17, rated_mw: 100}]
  wind_speed: {distribution: weibull, shape: 2, scale_m_s: 10}
  turbine: {cut_in_m_s: 3, rated_m_s: 12, cut_out_m_s: 25, curve: linear}
  tolerance:
    against_recomputed: {vpn_abs: 2.0e-05, tsam_abs: 0.002, cost_abs: 0.1}
    against_exact: {vpn_abs: 5.0e-05, tsam_abs: 0.01, cost_abs: 2}
  fixed_outputs_pu: [0, 0.5, 1]
expect:
  steps:
    deterministic:
      vpn_pct: [0.144088, 0.149522, 0.154169]
      tsam_pct: [68.72278, 67.41837, 64.19195]
      tsam_worse_end_pct: [68.40173, 67.0224, 63.73284]
      cost_per_h: [63352.2, 58711.39, 55015.45]
    exact:
      points: 484
      vpn_pct: {mean: 0.15023, sd: 0.003345}
      tsam_pct: {mean: 66.73656, sd: 1.3906}
      tsam_worse_end_pct: {mean: 66.33088, sd: 1.43268}
      cost_per_h: {mean: 58208.9, sd: 2111.71}
    "2m_on_speed":
      points: 4
      vpn_pct: {mean: 0.149698, sd: 0.003592}
      tsam_pct: {mean: 66.87432, sd: 1.38797}
      tsam_worse_end_pct: {mean: 66.47792, sd: 1.43404}
      cost_per_h: {mean: 58415.66, sd: 1926.24}
    "2m+1_on_speed":
      points: 5
      vpn_pct: {mean: 0.150177, sd: 0.003456}
      tsam_pct: {mean: 66.78674, sd: 1.23105}
      tsam_worse_end_pct: {mean: 66.38149, sd: 1.27467}
      cost_per_h: {mean: 58202.59, sd: 1825.3}
    "2m_on_power":
      points: 4
      vpn_pct: {mean: 0.150125, sd: 0.003999}
      tsam_pct: {mean: 66.6513, sd: 1.42569}
      tsam_worse_end_pct: {mean: 66.24774, sd: 1.47754}
      cost_per_h: {mean: 58182.73, sd: 2151.51}
    "2m+1_on_power":
      points: 5
      vpn_pct: {mean: 0.149929, sd: 0.003994}
      tsam_pct: {mean: 66.63346, sd: 1.40971}
      tsam_worse_end_pct: {mean: 66.23147, sd: 1.46426}
      cost_per_h: {mean: 58182.73, sd: 2150.97}
    average_abs_error_pct_2m_then_2m+1:
      on_speed:
        mean_v: [0.01262, 0.01182]
        mean_s: [0.91292, 0.29279]
        sd_v: [30.56119, 24.01399]
        sd_s: [13.44761, 17.19429]
      on_power:
        mean_v: [0.01255, 0.01431]
        mean_s: [0.46764, 0.53537]
        sd_v: [20.56921, 29.65971]
        sd_s: [8.99318, 13.23407]
    extremes:
      lowest_mean_v_bus: 8
      buses_always_at_vmax: [10, 18, 21, 22, 23]
      largest_sd_v_bus: 7
      largest_mean_s_branch: 23
      smallest_mean_s_branch: 9
      largest_sd_s_branch: 19
      smallest_sd_s_branch: 10
published:
  extremes:
    lowest_mean_v_bus: 8
    largest_sd_v_bus: 13
    largest_mean_s_branch: 23
    smallest_mean_s_branch: 9
    largest_sd_s_branch: 19
    smallest_sd_s_branch: 10
