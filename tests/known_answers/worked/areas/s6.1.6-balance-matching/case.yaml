source: Oboskalov 2002, section 6.1.6, tables 6.8-6.11
inputs: {A: {mean: 40, sigma: 30}, B: {mean: 80, sigma: 30}, C: {mean: -50, sigma: 30}}
expect:
  steps:
    A_reduced: [32.38438, 430.9876]
    B_reduced: [47.50058, 61.54885]
    action_on_B: [-14.05235, 852.2571]
    action_on_A: [-1.72621, 746.9621]
published: {A_reduced: [32.4, 431], B_reduced: [47.5, 61.5], action_on_B: [-14.06, 852], action_on_A: [-1.73, 747]}
