source: Sharifzadeh and others, table 6
needs: [data/matpower/case118.m, data/matpower/pglib_opf_case118_ieee.m]
slow: true
inputs:
  network: data/matpower/case118.m
  wind_farms: [{bus: 59, rated_mw: 175}, {bus: 90, rated_mw: 175}, {bus: 116, rated_mw: 175}]
  wind_speed: {distribution: weibull, shape: 2.025, scale_m_s: 9}
  turbine: {cut_in_m_s: 3, rated_m_s: 12, cut_out_m_s: 25, curve: linear}
  ratings: pglib_opf_case118_ieee
  limit_pu: 1.06
  buses: [66, 89, 25, 69, 9, 80, 37, 4, 17, 87, 100, 90, 91]
expect:
  steps:
    above_limit_by_more_than_1e_6_pct: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
    within_1e_5_of_limit_pct: [100, 100, 100, 100, 100, 100, 100, 100, 100, 60.8, 27.4, 22.3, 0]
