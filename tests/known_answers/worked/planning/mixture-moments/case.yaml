source: Oboskalov 2002, sections 1.1.3 and 3.4.1.1
inputs: {weights: [0.6, 0.4], means: [100, 200], sds: [10, 20]}
expect:
  steps: {mean: 140, variance: 2620}
