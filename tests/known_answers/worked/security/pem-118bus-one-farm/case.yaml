source: Sharifzadeh and others, section 6-1, tables 1-5 and 7
needs: [data/matpower/case118.m, data/matpower/pglib_opf_case118_ieee.m]
slow: true
inputs:
  network: data/matpower/case118.m
  wind_farms: [{bus: 59, rated_mw: 525}]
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
      vpn_pct: [0.178808, 0.179114, 0.174629]
      tsam_pct: [79.01695, 78.6336, 77.61073]
      tsam_worse_end_pct: [78.62771, 78.19608, 77.1262]
      cost_per_h: [129660.69, 119552.97, 109928.7]
      tsam_impedance_ratings_pct: [86.38708, 86.08317, 85.27093]
    exact:
      points: 130
      vpn_pct: {mean: 0.177635, sd: 0.001701}
      tsam_pct: {mean: 78.4798, sd: 0.49305}
      tsam_worse_end_pct: {mean: 78.04061, sd: 0.52536}
      cost_per_h: {mean: 119413.73, sd: 6851.44}
      tsam_impedance_ratings_pct: {mean: 85.95816, sd: 0.39119}
    "2m_on_speed":
      points: 2
      vpn_pct: {mean: 0.17726, sd: 0.001944}
      tsam_pct: {mean: 78.42795, sd: 0.60381}
      tsam_worse_end_pct: {mean: 77.99452, sd: 0.64157}
      cost_per_h: {mean: 119856.79, sd: 7335.42}
      tsam_impedance_ratings_pct: {mean: 85.91664, sd: 0.47708}
    "2m+1_on_speed":
      points: 3
      vpn_pct: {mean: 0.178197, sd: 0.001467}
      tsam_pct: {mean: 78.55099, sd: 0.41875}
      tsam_worse_end_pct: {mean: 78.1109, sd: 0.44456}
      cost_per_h: {mean: 119589.24, sd: 5944.06}
      tsam_impedance_ratings_pct: {mean: 86.01726, sd: 0.33237}
    "2m_on_power":
      points: 2
      vpn_pct: {mean: 0.177324, sd: 0.001359}
      tsam_pct: {mean: 78.49243, sd: 0.42013}
      tsam_worse_end_pct: {mean: 78.05614, sd: 0.45499}
      cost_per_h: {mean: 119414.2, sd: 6854.03}
      tsam_impedance_ratings_pct: {mean: 85.96484, sd: 0.33533}
    "2m+1_on_power":
      points: 3
      vpn_pct: {mean: 0.177719, sd: 0.001805}
      tsam_pct: {mean: 78.46699, sd: 0.49949}
      tsam_worse_end_pct: {mean: 78.03006, sd: 0.53041}
      cost_per_h: {mean: 119413.32, sd: 6851.07}
      tsam_impedance_ratings_pct: {mean: 85.94966, sd: 0.39649}
    average_abs_error_pct_2m_then_2m+1:
      on_speed:
        mean_v: [0.01077, 0.00984]
        mean_s: [1.78747, 1.53774]
        sd_v: [13.93021, 14.08124]
        sd_s: [16.00068, 16.40488]
      on_power:
        mean_v: [0.00528, 0.00166]
        mean_s: [0.74164, 0.30307]
        sd_v: [7.7469, 1.34118]
        sd_s: [6.99916, 1.88496]
