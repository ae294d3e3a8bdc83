source: constructed
needs: [data/matpower/case118.m, data/matpower/pglib_opf_case118_ieee.m]
slow: true
inputs:
  network: data/matpower/case118.m
  wind_farms: [{bus: 59, rated_mw: 175}, {bus: 90, rated_mw: 175}, {bus: 116, rated_mw: 175}]
  wind_speed: {distribution: weibull, shape: 2.025, scale_m_s: 9}
  turbine: {cut_in_m_s: 3, rated_m_s: 12, cut_out_m_s: 25, curve: linear}
  ratings: pglib_opf_case118_ieee
  tolerance: {probability_abs: 0.005, skewness_kurtosis_abs: 0.01}
  thresholds: {branch_183_from_end_mva: [120, 150, 180, 200], cost_per_h: [122000, 125000, 128000]}
expect:
  steps:
    branch_183_from_end_mva:
      mean_sd_skewness_kurtosis:
        exact: [98.512, 57.029, 0.074, 1.641]
        raw_weighted_sums: [98.272, 57.404, 0.054, 1.66]
        added_cumulants: [98.272, 57.407, 0.059, 1.661]
      probability_above:
        sobol_2048: [0.3906, 0.2451, 0.1206, 0]
        surrogate: [0.3882, 0.2425, 0.1215, 0]
        normal: [0.3525, 0.1838, 0.0773, 0.0382]
        gram_charlier: [0.3718, 0.2125, 0.0899, 0.0388]
        cantelli_bound: [0.8747, 0.5519, 0.3304, 0.2415]
    cost_per_h:
      mean_sd_skewness_kurtosis:
        exact: [119497.375, 3936.853, 0.008, 2.553]
        raw_weighted_sums: [119497.252, 3936.974, -0.03, 0.556]
        added_cumulants: [119497.252, 3937.162, -0.001, 2.553]
      probability_above:
        sobol_2048: [0.2739, 0.0894, 0.0122]
        surrogate: [0.2736, 0.0871, 0.0118]
        normal: [0.2625, 0.0811, 0.0154]
        gram_charlier: [0.2726, 0.0852, 0.0128]
        cantelli_bound: [0.7122, 0.3386, 0.1766]
