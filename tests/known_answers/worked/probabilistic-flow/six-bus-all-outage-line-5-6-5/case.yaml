source: Coroiu 2011, table 4.22
source_differs: wrong
inputs: {impulses: 5}
expect:
  steps:
    impulse_pu: [-0.6649, -0.239145, 0.123138, 0.597866, 1.14226]
    probability: [0.0301186, 0.261936, 0.564955, 0.137427, 0.00556377]
    mean: 0.0754193
    sd: 0.295898
published:
  impulse_pu: [-0.2709, -0.0233, 0.3206, 0.7095, 1.1731]
  probability: [0.0721, 0.5797, 0.2841, 0.0614, 0.0028]
