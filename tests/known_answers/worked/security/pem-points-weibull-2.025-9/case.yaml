source: Sharifzadeh and others, eq. 1-8, tables 1-2
inputs: {wind_speed: {distribution: weibull, shape: 2.025, scale_m_s: 9}}
expect:
  steps:
    p_zero_output: 0.102828
    p_rated_output: 0.166493
    speed_m_s:
      mean_sd_skewness_kurtosis: [7.974388, 4.122065, 0.614592, 3.214647]
      "2m_m1": {points: [13.553384, 4.928783], weights: [0.35313, 0.64687]}
      "2m_m2": {points: [15.206597, 3.275569], weights: [0.196916, 0.303084]}
      "2m_m3": {points: [16.492206, 1.989961], weights: [0.137552, 0.195782]}
      "2m+1_any_m": {points: [16.298553, 2.183614], weights: [0.144614, 0.207881]}
    power_pu:
      mean_sd_skewness_kurtosis: [0.513026, 0.347625, 0.017911, 1.662026]
      "2m_m1": {points: [0.863779, 0.1685], weights: [0.495522, 0.504478]}
      "2m_m2": {points: [1.007766, 0.024513], weights: [0.248417, 0.251583]}
      "2m_m3": {points: [1.118252, -0.085974], weights: [0.165805, 0.167528]}
      "2m+1_any_m": {points: [0.964264, 0.068014], weights: [0.298805, 0.302986]}
