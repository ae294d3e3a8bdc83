source: Oboskalov 2002, section 6.1.5
inputs:
  C: {mean: -50, sigma: 30}
  share_of_generation: {A: 0.41, B: 0.59}
  share_of_load: {A: 0.59, B: 0.41}
  A: {mean: 40, sigma: 30}
expect:
  steps:
    C_reduced: [-49.40521, 826.8946]
    injection_A: [-20.14907, 145.7157]
    injection_B: [-29.25613, 279.2002]
    covariance: 200.9894
    injection_B_reduced: [-28.39568, 230.6745]
    mean_capacity_AB_BA: [21.60432, 28.99047]
    A_with_injection: [18.73576, 1058.415]
    through_tie: [11.92529, 345.108]
published:
  C_reduced: [-49.4, 827]
  injection_A: [-20.15, 146]
  injection_B: [-29.26, 279]
  covariance: 201
  injection_B_reduced: [-28.4, 231]
  mean_capacity_AB_BA: [21.6, 29]
  A_with_injection: [18.75, 1058]
  through_tie: [11.9, 345]
