source: Sharifzadeh and others, section 6-1, tables 1-5 and 7
source_differs: other data
needs: [data/matpower/case118.m, data/matpower/pglib_opf_case118_ieee.m]
slow: true
inputs:
  network: data/matpower/case118.m
  wind_farms: [{bus: 59, rated_mw: 175}, {bus: 90, rated_mw: 175}, {bus: 116, rated_mw: 175}]
  wind_speed: {distribution: weibull, shape: 2.025, scale_m_s: 9}
  turbine: {cut_in_m_s: 3, rated_m_s: 12, cut_out_m_s: 25, curve: linear}
  ratings: pglib_opf_case118_ieee
  tolerance:
    against_recomputed: {vpn_abs: 2.0e-05, tsam_abs: 0.002, cost_abs: 0.1}
    against_exact: {vpn_abs: 5.0e-05, tsam_abs: 0.01, cost_abs: 2}
  fixed_outputs_pu: [0, 0.5, 1]
expect:
  steps:
    deterministic:
      vpn_pct: [0.178808, 0.177923, 0.178808]
      tsam_pct: [79.01695, 77.99662, 76.79131]
      tsam_worse_end_pct: [78.62771, 77.55015, 76.28118]
      cost_per_h: [129660.69, 119697.48, 110036.81]
      tsam_impedance_ratings_pct: [86.38708, 85.70332, 84.86915]
    exact:
      points: 512
      vpn_pct: {mean: 0.178057, sd: 0.001357}
      tsam_pct: {mean: 77.88264, sd: 0.55502}
      tsam_worse_end_pct: {mean: 77.439, sd: 0.5783}
      cost_per_h: {mean: 119497.37, sd: 3936.85}
      tsam_impedance_ratings_pct: {mean: 85.63138, sd: 0.35293}
    "2m_on_speed":
      points: 6
      vpn_pct: {mean: 0.17801, sd: 0.001093}
      tsam_pct: {mean: 77.91483, sd: 0.44714}
      tsam_worse_end_pct: {mean: 77.46991, sd: 0.46613}
      cost_per_h: {mean: 119618.12, sd: 3219.84}
      tsam_impedance_ratings_pct: {mean: 85.65255, sd: 0.28476}
    "2m+1_on_speed":
      points: 7
      vpn_pct: {mean: 0.178011, sd: 0.001124}
      tsam_pct: {mean: 77.91983, sd: 0.45925}
      tsam_worse_end_pct: {mean: 77.47552, sd: 0.47872}
      cost_per_h: {mean: 119689.5, sd: 3299.56}
      tsam_impedance_ratings_pct: {mean: 85.65606, sd: 0.29243}
    "2m_on_power":
      points: 6
      vpn_pct: {mean: 0.177934, sd: 0.001144}
      tsam_pct: {mean: 77.88277, sd: 0.55164}
      tsam_worse_end_pct: {mean: 77.43882, sd: 0.57159}
      cost_per_h: {mean: 119497.38, sd: 3937.59}
      tsam_impedance_ratings_pct: {mean: 85.63282, sd: 0.35044}
    "2m+1_on_power":
      points: 7
      vpn_pct: {mean: 0.178024, sd: 0.001313}
      tsam_pct: {mean: 77.87414, sd: 0.55863}
      tsam_worse_end_pct: {mean: 77.43142, sd: 0.58154}
      cost_per_h: {mean: 119497.25, sd: 3936.97}
      tsam_impedance_ratings_pct: {mean: 85.62715, sd: 0.35353}
    average_abs_error_pct_2m_then_2m+1:
      on_speed:
        mean_v: [0.00252, 0.00278]
        mean_s: [0.5087, 0.53455]
        sd_v: [20.28007, 18.38642]
        sd_s: [17.82045, 15.7985]
      on_power:
        mean_v: [0.00189, 0.00103]
        mean_s: [0.16992, 0.20338]
        sd_v: [9.0708, 5.40955]
        sd_s: [3.05036, 4.88735]
    extremes:
      lowest_mean_v_bus: 76
      buses_always_at_vmax: [4, 9, 17, 25, 37, 66, 69, 80, 89]
      largest_sd_v_bus: 90
      largest_mean_s_branch: 7
      smallest_mean_s_branch: 19
      largest_sd_s_branch: 183
      smallest_sd_s_branch: 184
published:
  extremes:
    lowest_mean_v_bus: 76
    largest_sd_v_bus: 90
    largest_mean_s_branch: 7
    smallest_mean_s_branch: 19
    largest_sd_s_branch: 183
    smallest_sd_s_branch: 184
