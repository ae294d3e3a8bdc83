source: constructed
expect:
  steps:
    m1:
      centre_weight: 0.666667
      squares_mean: 1
      squares_variance_raw: 2
      squares_variance_added: 2
      sum_kurtosis_raw: 3
      sum_kurtosis_added: 3
    m3:
      centre_weight: 0
      squares_mean: 3
      squares_variance_raw: 0
      squares_variance_added: 6
      sum_kurtosis_raw: 1
      sum_kurtosis_added: 3
    m5:
      centre_weight: -0.666667
      squares_mean: 5
      squares_variance_raw: -10
      squares_variance_added: 10
      sum_kurtosis_raw: 0.6
      sum_kurtosis_added: 3
