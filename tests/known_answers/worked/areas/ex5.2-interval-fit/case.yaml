source: Oboskalov 2002, example 5.2
source_differs: wrong
inputs: {A: {mean: -100, sigma: 100, low: -50, high: 50}, B: {mean: -150, sigma: 200, low: -100, high: 50}}
expect:
  steps:
    A_reduced: [-33.15102, 997.8986]
    generator_from_moments: [-39.10187, 395.8991]
    generator_exact: [-39.10922, 395.7551]
published: {A_reduced: [-33.2, 998], generator_from_moments: [-39.1, 395.8]}
