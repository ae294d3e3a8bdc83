source: Oboskalov 2002, example 6.6
inputs:
  D: {mean: 100, sigma: 50}
  ties: [{a: A, b: D, capacity: 80}, {a: B, b: D, capacity: 60}, {a: C, b: D, capacity: 60}]
expect:
  steps:
    mean_injection: [40, 30, 30]
    variance_injection: [400, 225, 225]
    covariance_AB_BC: [300, 225]
    capacity_AB_BA_AC_CA_BC_CB: [20, 13.33334, 20, 13.33334, 16.66666, 16.66666]
published:
  mean_injection: [40, 30, 30]
  variance_injection: [400, 225, 225]
  covariance_AB_BC: [300, 225]
  capacity_AB_BA_AC_CA_BC_CB: [20, 13.3, 20, 13.3, 16.7, 16.7]
