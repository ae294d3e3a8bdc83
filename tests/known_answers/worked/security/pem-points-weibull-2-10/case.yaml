source: Sharifzadeh and others, eq. 1-8, tables 1-2
inputs: {wind_speed: {distribution: weibull, shape: 2, scale_m_s: 10}}
expect:
  steps:
    p_zero_output: 0.087999
    p_rated_output: 0.234997
    speed_m_s:
      mean_sd_skewness_kurtosis: [8.862269, 4.632514, 0.631111, 3.245089]
      "2m_m1": {points: [15.181767, 5.466401], weights: [0.349536, 0.650464]}
      "2m_m2": {points: [17.036555, 3.611613], weights: [0.195556, 0.304444]}
      "2m_m3": {points: [18.479907, 2.16826], weights: [0.136794, 0.196539]}
      "2m+1_any_m": {points: [18.275782, 2.372385], weights: [0.143348, 0.207925]}
    power_pu:
      mean_sd_skewness_kurtosis: [0.570855, 0.355167, -0.20097, 1.640228]
      "2m_m1": {points: [0.892122, 0.17821], weights: [0.549991, 0.450009]}
      "2m_m2": {points: [1.038715, 0.031617], weights: [0.267719, 0.232281]}
      "2m_m3": {points: [1.151368, -0.081037], weights: [0.17632, 0.157014]}
      "2m+1_any_m": {points: [0.985814, 0.084518], weights: [0.337282, 0.287781]}
