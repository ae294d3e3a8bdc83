source: Coroiu 2011, table 4.15
source_differs: wrong
inputs: {impulses: 5}
expect:
  steps:
    impulse_pu: [-0.737167, -0.404946, -0.00937556, 0.287634, 0.600636]
    probability: [0.0161753, 0.140946, 0.636153, 0.194699, 0.0120262]
    mean: -0.0117383
    sd: 0.228621
published:
  impulse_pu: [-0.6042, -0.3254, -0.0723, 0.1305, 0.363]
  probability: [0.0074, 0.1598, 0.5816, 0.2158, 0.0354]
