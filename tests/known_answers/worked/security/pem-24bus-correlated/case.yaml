about: Two wind farms with correlated speeds.
source: constructed
needs: [data/matpower/case24_ieee_rts.m]
slow: true
inputs:
  network: data/matpower/case24_ieee_rts.m
  wind_farms: [{bus: 14, rated_mw: 100}, {bus: 17, rated_mw: 100}]
  wind_speed: {distribution: weibull, shape: 2, scale_m_s: 10}
  turbine: {cut_in_m_s: 3, rated_m_s: 12, cut_out_m_s: 25, curve: linear}
  gaussian_copula_rho: 0.8
  tolerance: {vpn_abs: 5.0e-05, tsam_abs: 0.01, cost_abs: 5}
expect:
  values:
    - {method: "2m-plus-1-in-normal-space", index: VPN, equals: 0.150193, within: 5.0e-05}
    - {method: "2m-plus-1-in-normal-space", index: VPN, statistic: sd, equals: 0.00349, within: 5.0e-05}
    - {method: "2m-plus-1-in-normal-space", index: TSAM, equals: 66.30108, within: 0.01}
    - {method: "2m-plus-1-in-normal-space", index: TSAM, statistic: sd, equals: 1.61554, within: 0.01}
    - {method: "2m-plus-1-in-normal-space", index: cost, equals: 58412.61, within: 5}
    - {method: "2m-plus-1-in-normal-space", index: cost, statistic: sd, equals: 2686.02, within: 5}
    - {method: "2m-plus-1-on-decorrelated-power", index: VPN, equals: 0.150026, within: 5.0e-05}
    - {method: "2m-plus-1-on-decorrelated-power", index: VPN, statistic: sd, equals: 0.004305, within: 5.0e-05}
    - {method: "2m-plus-1-on-decorrelated-power", index: TSAM, equals: 66.08714, within: 0.01}
    - {method: "2m-plus-1-on-decorrelated-power", index: TSAM, statistic: sd, equals: 1.89524, within: 0.01}
    - {method: "2m-plus-1-on-decorrelated-power", index: cost, equals: 58268.63, within: 5}
    - {method: "2m-plus-1-on-decorrelated-power", index: cost, statistic: sd, equals: 2830.17, within: 5}
  steps:
    pearson_of_speeds: 0.795
    pearson_of_powers: 0.754
    sobol_4096:
      vpn_pct: {mean: 0.150038, sd: 0.003987}
      tsam_pct: {mean: 66.56334, sd: 1.72075}
      tsam_worse_end_pct: {mean: 66.16079, sd: 1.77304}
      cost_per_h: {mean: 58304.58, sd: 2785.78}
    "2m+1_in_normal_space":
      farm_output_pu: [[1, 1], [0, 0], [0.59173, 1], [0.59173, 0.11354], [0.59173, 0.59173]]
      weights: [0.16667, 0.16667, 0.16667, 0.16667, 0.33333]
      points: 5
      vpn_pct: {mean: 0.150193, sd: 0.00349}
      tsam_pct: {mean: 66.70624, sd: 1.56957}
      tsam_worse_end_pct: {mean: 66.30108, sd: 1.61554}
      cost_per_h: {mean: 58412.61, sd: 2686.02}
    "2m+1_on_decorrelated_power":
      skewness_kurtosis_of_decorrelated_inputs: [[-0.201, 1.6402], [-0.0849, 3.5308]]
      farm_output_pu: [[0.9858, 0.8838], [0.0845, 0.2041], [0.5709, 0.9989], [0.5709, 0.1231], [0.5709, 0.5709]]
      weights: [0.3373, 0.2878, 0.1451, 0.1387, 0.0911]
      points: 5
      vpn_pct: {mean: 0.150026, sd: 0.004305}
      tsam_pct: {mean: 66.48869, sd: 1.83683}
      tsam_worse_end_pct: {mean: 66.08714, sd: 1.89524}
      cost_per_h: {mean: 58268.63, sd: 2830.17}
