source: Oboskalov 2002, example 6.5, way 4
inputs:
  areas: {A: {mean: 40, sigma: 30}, B: {mean: 20, sigma: 40}, C: {mean: -50, sigma: 40}}
  equivalent_AB_capacity: 75
expect:
  steps:
    generator_A_side: [-7.37359, 216.8641]
    generator_injection: [-24.78652, 280.5065]
    B_assisted: [-12.16011, 2759.106]
    lolp_B: 0.4084627
published: {generator_A_side: [-7.38, 217], generator_injection: [-24.8, 280], B_assisted: [-11.38, 2748], lolp_B: 0.41}
