source: Oboskalov 2002, example 6.2, tables 6.2-6.4
inputs: {C: {mean: -50, sigma: 30}, share_of_generation: {A: 0.41, B: 0.59}, share_of_load: {A: 0.59, B: 0.41}}
expect:
  steps:
    mean_GA_GB_LA_LB: [-21.23029, -28.76971, 0.350917, 0.2438776]
    variance_GA_GB_LA_LB: [160.3832, 226.6093, 4.495296, 2.172389]
    mean_A_B: [-20.87937, -28.52583]
    variance_A_B: [179.7787, 242.8143]
    variance_generation_C: 754.498
    variance_C: 826.8948
    covariance: 202.1509
    correlation: 0.9675412
published:
  mean_GA_GB_LA_LB: [-21.24, -28.8, 0.35, 0.24]
  variance_GA_GB_LA_LB: [161, 227, 4.48, 2.18]
  mean_A_B: [-20.89, -28.56]
  variance_A_B: [180.2, 242.6]
  variance_generation_C: 754.5
  variance_C: 827
  covariance: 201.2
  correlation: 0.96
