source: Oboskalov 2002, example 5.4
source_differs: wrong
inputs: {A: {mean: -100, sigma: 100, low: -50, high: 50}, B: {mean: -150, sigma: 200, low: -150, high: 150}}
expect:
  steps: {cdf_m30: 0.7754508}
published: {cdf_m30: 0.773}
