source: Oboskalov 2002, section 5.3.1
inputs:
  imbalance: {mean: -100, sigma: 100}
  tie_states: [{p: 0.3, capacity: 150}, {p: 0.3, capacity: 100}, {p: 0.4, capacity: 50}]
expect:
  steps: {mean: -55.67309, second_moment: 6446.13}
published: {mean: -55.7, second_moment: 6446}
