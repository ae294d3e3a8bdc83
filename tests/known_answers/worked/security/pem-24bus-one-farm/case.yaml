about: A network with one wind farm, by point estimates, by quadrature and at fixed outputs.
source: Sharifzadeh and others, section 6-1, tables 1-5 and 7
needs: [data/matpower/case24_ieee_rts.m]
slow: true
inputs:
  network: data/matpower/case24_ieee_rts.m
  wind_farms: [{bus: 14, rated_mw: 200}]
  wind_speed: {distribution: weibull, shape: 2, scale_m_s: 10}
  turbine: {cut_in_m_s: 3, rated_m_s: 12, cut_out_m_s: 25, curve: linear}
  tolerance:
    against_recomputed: {vpn_abs: 2.0e-05, tsam_abs: 0.002, cost_abs: 0.1}
    against_exact: {vpn_abs: 5.0e-05, tsam_abs: 0.01, cost_abs: 2}
  fixed_outputs_pu: [0, 0.5, 1]
expect:
  values:
    - {method: "2m-on-speed", index: VPN, equals: 0.149526, within: 2.0e-05}
    - {method: "2m-on-speed", index: VPN, statistic: sd, equals: 0.00476, within: 2.0e-05}
    - {method: "2m-on-speed", index: TSAM, equals: 66.9036, within: 0.002}
    - {method: "2m-on-speed", index: TSAM, statistic: sd, equals: 1.68344, within: 0.002}
    - {method: "2m-on-speed", index: cost, equals: 58663.12, within: 0.1}
    - {method: "2m-on-speed", index: cost, statistic: sd, equals: 2741.42, within: 0.1}
    - {method: "2m-on-power", index: VPN, equals: 0.151114, within: 2.0e-05}
    - {method: "2m-on-power", index: VPN, statistic: sd, equals: 0.005611, within: 2.0e-05}
    - {method: "2m-on-power", index: TSAM, equals: 66.36065, within: 0.002}
    - {method: "2m-on-power", index: TSAM, statistic: sd, equals: 1.81513, within: 0.002}
    - {method: "2m-on-power", index: cost, equals: 58138.94, within: 0.1}
    - {method: "2m-on-power", index: cost, statistic: sd, equals: 3127.44, within: 0.1}
    - {method: "2m-plus-1-on-speed", index: VPN, equals: 0.151736, within: 2.0e-05}
    - {method: "2m-plus-1-on-speed", index: VPN, statistic: sd, equals: 0.004033, within: 2.0e-05}
    - {method: "2m-plus-1-on-speed", index: TSAM, equals: 66.67141, within: 0.002}
    - {method: "2m-plus-1-on-speed", index: TSAM, statistic: sd, equals: 1.1134, within: 0.002}
    - {method: "2m-plus-1-on-speed", index: cost, equals: 58204.61, within: 0.1}
    - {method: "2m-plus-1-on-speed", index: cost, statistic: sd, equals: 2758.21, within: 0.1}
    - {method: "2m-plus-1-on-power", index: VPN, equals: 0.151272, within: 2.0e-05}
    - {method: "2m-plus-1-on-power", index: VPN, statistic: sd, equals: 0.004627, within: 2.0e-05}
    - {method: "2m-plus-1-on-power", index: TSAM, equals: 66.62925, within: 0.002}
    - {method: "2m-plus-1-on-power", index: TSAM, statistic: sd, equals: 1.52801, within: 0.002}
    - {method: "2m-plus-1-on-power", index: cost, equals: 58268.74, within: 0.1}
    - {method: "2m-plus-1-on-power", index: cost, statistic: sd, equals: 2981.81, within: 0.1}
    - {method: exact, index: VPN, equals: 0.151087, within: 5.0e-05}
    - {method: exact, index: VPN, statistic: sd, equals: 0.004754, within: 5.0e-05}
    - {method: exact, index: TSAM, equals: 66.59106, within: 0.01}
    - {method: exact, index: TSAM, statistic: sd, equals: 1.55616, within: 0.01}
    - {method: exact, index: cost, equals: 58253.81, within: 2}
    - {method: exact, index: cost, statistic: sd, equals: 2991.8, within: 2}
    - {method: power-flow-wind-share-0, index: VPN, equals: 0.144088, within: 2.0e-05}
    - {method: power-flow-wind-share-0-5, index: VPN, equals: 0.150618, within: 2.0e-05}
    - {method: power-flow-wind-share-1, index: VPN, equals: 0.156019, within: 2.0e-05}
    - {method: power-flow-wind-share-0, index: TSAM, equals: 68.40173, within: 0.002}
    - {method: power-flow-wind-share-0-5, index: TSAM, equals: 67.41355, within: 0.002}
    - {method: power-flow-wind-share-1, index: TSAM, equals: 64.60712, within: 0.002}
    - {method: power-flow-wind-share-0, index: cost, equals: 63352.2, within: 0.1}
    - {method: power-flow-wind-share-0-5, index: cost, equals: 58595.15, within: 0.1}
    - {method: power-flow-wind-share-1, index: cost, equals: 54923.37, within: 0.1}
  steps:
    deterministic:
      vpn_pct: [0.144088, 0.150618, 0.156019]
      tsam_pct: [68.72278, 67.81521, 65.06954]
      tsam_worse_end_pct: [68.40173, 67.41355, 64.60712]
      cost_per_h: [63352.2, 58595.15, 54923.37]
    exact:
      points: 130
      vpn_pct: {mean: 0.151087, sd: 0.004754}
      tsam_pct: {mean: 66.99581, sd: 1.50141}
      tsam_worse_end_pct: {mean: 66.59106, sd: 1.55616}
      cost_per_h: {mean: 58253.81, sd: 2991.8}
    "2m_on_speed":
      points: 2
      vpn_pct: {mean: 0.149526, sd: 0.00476}
      tsam_pct: {mean: 67.28884, sd: 1.62686}
      tsam_worse_end_pct: {mean: 66.9036, sd: 1.68344}
      cost_per_h: {mean: 58663.12, sd: 2741.42}
    "2m+1_on_speed":
      points: 3
      vpn_pct: {mean: 0.151736, sd: 0.004033}
      tsam_pct: {mean: 67.08822, sd: 1.0694}
      tsam_worse_end_pct: {mean: 66.67141, sd: 1.1134}
      cost_per_h: {mean: 58204.61, sd: 2758.21}
    "2m_on_power":
      points: 2
      vpn_pct: {mean: 0.151114, sd: 0.005611}
      tsam_pct: {mean: 66.76366, sd: 1.74451}
      tsam_worse_end_pct: {mean: 66.36065, sd: 1.81513}
      cost_per_h: {mean: 58138.94, sd: 3127.44}
    "2m+1_on_power":
      points: 3
      vpn_pct: {mean: 0.151272, sd: 0.004627}
      tsam_pct: {mean: 67.03623, sd: 1.47685}
      tsam_worse_end_pct: {mean: 66.62925, sd: 1.52801}
      cost_per_h: {mean: 58268.74, sd: 2981.81}
    average_abs_error_pct_2m_then_2m+1:
      on_speed:
        mean_v: [0.04341, 0.03708]
        mean_s: [1.54815, 0.96053]
        sd_v: [30.73509, 10.83671]
        sd_s: [13.62334, 15.8445]
      on_power:
        mean_v: [0.03082, 0.00573]
        mean_s: [1.38036, 0.17413]
        sd_v: [11.16341, 7.60956]
        sd_s: [15.75116, 3.59286]
