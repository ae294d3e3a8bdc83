source: Oboskalov 2002, section 1.1.2, figure 1.2
inputs: {counts: [20, 40]}
expect:
  steps: {mode: [2, 4]}
published: {mode: [2, 4]}
