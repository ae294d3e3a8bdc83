source: Oboskalov 2002, example 5.1, example 5.2
source_differs: other data
inputs: {A: {mean: -100, sigma: 100, low: -50, high: 50}, B: {mean: -150, sigma: 200, low: -100, high: 100}}
expect:
  steps: {equivalent_generator: [-39.10922, 395.7551], sum_moments: [-85.99946, 6219.331]}
published: {equivalent_generator: [-38.6, 409]}
