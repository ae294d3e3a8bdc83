about: A network with one wind farm, by point estimates, by quadrature and at fixed outputs.
source: Sharifzadeh and others, section 6-1, tables 1-5 and 7
needs: [data/matpower/case9.m]
slow: true
inputs:
  network: data/matpower/case9.m
  wind_farms: [{bus: 7, rated_mw: 60}]
  wind_speed: {distribution: weibull, shape: 2, scale_m_s: 10}
  turbine: {cut_in_m_s: 3, rated_m_s: 12, cut_out_m_s: 25, curve: linear}
  tolerance:
    against_recomputed: {vpn_abs: 2.0e-05, tsam_abs: 0.002, cost_abs: 0.1}
    against_exact: {vpn_abs: 5.0e-05, tsam_abs: 0.01, cost_abs: 2}
  fixed_outputs_pu: [0, 0.5, 1]
expect:
  values:
    - {method: "2m-on-speed", index: VPN, equals: 0.84094, within: 2.0e-05}
    - {method: "2m-on-speed", index: VPN, statistic: sd, equals: 0.004011, within: 2.0e-05}
    - {method: "2m-on-speed", index: TSAM, equals: 70.84734, within: 0.002}
    - {method: "2m-on-speed", index: TSAM, statistic: sd, equals: 1.66782, within: 0.002}
    - {method: "2m-on-speed", index: cost, equals: 4579.84, within: 0.1}
    - {method: "2m-on-speed", index: cost, statistic: sd, equals: 447.1, within: 0.1}
    - {method: "2m-on-power", index: VPN, equals: 0.840634, within: 2.0e-05}
    - {method: "2m-on-power", index: VPN, statistic: sd, equals: 0.003615, within: 2.0e-05}
    - {method: "2m-on-power", index: TSAM, equals: 71.06022, within: 0.002}
    - {method: "2m-on-power", index: TSAM, statistic: sd, equals: 1.74693, within: 0.002}
    - {method: "2m-on-power", index: cost, equals: 4524.09, within: 0.1}
    - {method: "2m-on-power", index: cost, statistic: sd, equals: 467.98, within: 0.1}
    - {method: "2m-plus-1-on-speed", index: VPN, equals: 0.841346, within: 2.0e-05}
    - {method: "2m-plus-1-on-speed", index: VPN, statistic: sd, equals: 0.003106, within: 2.0e-05}
    - {method: "2m-plus-1-on-speed", index: TSAM, equals: 71.04772, within: 0.002}
    - {method: "2m-plus-1-on-speed", index: TSAM, statistic: sd, equals: 1.56319, within: 0.002}
    - {method: "2m-plus-1-on-speed", index: cost, equals: 4527.03, within: 0.1}
    - {method: "2m-plus-1-on-speed", index: cost, statistic: sd, equals: 421.39, within: 0.1}
    - {method: "2m-plus-1-on-power", index: VPN, equals: 0.840737, within: 2.0e-05}
    - {method: "2m-plus-1-on-power", index: VPN, statistic: sd, equals: 0.003882, within: 2.0e-05}
    - {method: "2m-plus-1-on-power", index: TSAM, equals: 71.05816, within: 0.002}
    - {method: "2m-plus-1-on-power", index: TSAM, statistic: sd, equals: 1.74251, within: 0.002}
    - {method: "2m-plus-1-on-power", index: cost, equals: 4524.09, within: 0.1}
    - {method: "2m-plus-1-on-power", index: cost, statistic: sd, equals: 468.18, within: 0.1}
    - {method: exact, index: VPN, equals: 0.840741, within: 5.0e-05}
    - {method: exact, index: VPN, statistic: sd, equals: 0.003832, within: 5.0e-05}
    - {method: exact, index: TSAM, equals: 71.05855, within: 0.01}
    - {method: exact, index: TSAM, statistic: sd, equals: 1.74208, within: 0.01}
    - {method: exact, index: cost, equals: 4524.09, within: 2}
    - {method: exact, index: cost, statistic: sd, equals: 468.18, within: 2}
    - {method: power-flow-wind-share-0, index: VPN, equals: 0.846083, within: 2.0e-05}
    - {method: power-flow-wind-share-0-5, index: VPN, equals: 0.842194, within: 2.0e-05}
    - {method: power-flow-wind-share-1, index: VPN, equals: 0.835468, within: 2.0e-05}
    - {method: power-flow-wind-share-0, index: TSAM, equals: 68.19532, within: 0.002}
    - {method: power-flow-wind-share-0-5, index: TSAM, equals: 70.76468, within: 0.002}
    - {method: power-flow-wind-share-1, index: TSAM, equals: 73.12251, within: 0.002}
    - {method: power-flow-wind-share-0, index: cost, equals: 5296.69, within: 0.1}
    - {method: power-flow-wind-share-0-5, index: cost, equals: 4601.31, within: 0.1}
    - {method: power-flow-wind-share-1, index: cost, equals: 3969.93, within: 0.1}
  steps:
    deterministic:
      vpn_pct: [0.846083, 0.842194, 0.835468]
      tsam_pct: [68.85925, 71.5951, 74.24022]
      tsam_worse_end_pct: [68.19532, 70.76468, 73.12251]
      cost_per_h: [5296.69, 4601.31, 3969.93]
    exact:
      points: 130
      vpn_pct: {mean: 0.840741, sd: 0.003832}
      tsam_pct: {mean: 71.95291, sd: 1.90809}
      tsam_worse_end_pct: {mean: 71.05855, sd: 1.74208}
      cost_per_h: {mean: 4524.09, sd: 468.18}
    "2m_on_speed":
      points: 2
      vpn_pct: {mean: 0.84094, sd: 0.004011}
      tsam_pct: {mean: 71.72063, sd: 1.84699}
      tsam_worse_end_pct: {mean: 70.84734, sd: 1.66782}
      cost_per_h: {mean: 4579.84, sd: 447.1}
    "2m+1_on_speed":
      points: 3
      vpn_pct: {mean: 0.841346, sd: 0.003106}
      tsam_pct: {mean: 71.93284, sd: 1.69528}
      tsam_worse_end_pct: {mean: 71.04772, sd: 1.56319}
      cost_per_h: {mean: 4527.03, sd: 421.39}
    "2m_on_power":
      points: 2
      vpn_pct: {mean: 0.840634, sd: 0.003615}
      tsam_pct: {mean: 71.95425, sd: 1.91112}
      tsam_worse_end_pct: {mean: 71.06022, sd: 1.74693}
      cost_per_h: {mean: 4524.09, sd: 467.98}
    "2m+1_on_power":
      points: 3
      vpn_pct: {mean: 0.840737, sd: 0.003882}
      tsam_pct: {mean: 71.95288, sd: 1.90805}
      tsam_worse_end_pct: {mean: 71.05816, sd: 1.74251}
      cost_per_h: {mean: 4524.09, sd: 468.18}
    average_abs_error_pct_2m_then_2m+1:
      on_speed:
        mean_v: [0.00453, 0.00455]
        mean_s: [1.43799, 0.12954]
        sd_v: [8.34723, 12.8226]
        sd_s: [2.74585, 11.5437]
      on_power:
        mean_v: [0.0007, 3.0e-05]
        mean_s: [0.0086, 0.00047]
        sd_v: [5.69451, 1.04241]
        sd_s: [0.11625, 0.01966]
