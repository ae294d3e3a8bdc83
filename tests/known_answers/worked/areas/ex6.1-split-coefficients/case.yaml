source: Oboskalov 2002, example 6.1, table 6.1
inputs: {A: {mean: 40, sigma: 30}, B: {mean: 80, sigma: 20}}
expect:
  steps:
    k_gen_A_continuous: 0.4074165
    mean_load_A: 33.64477
    mean_load_B: 49.41401
    mean_generation_A: -1.260389
    mean_generation_B: -0.0001429051
    k_load_A_continuous: 0.6918632
published: {mean_load_A: 33.6, mean_load_B: 49.4, mean_generation_A: -1.26, mean_generation_B: -0.00014}
