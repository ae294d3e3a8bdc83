source: Coroiu 2011, table 4.21
source_differs: wrong
inputs: {impulses: 5}
expect:
  steps:
    impulse_pu: [-0.668694, -0.239793, 0.124603, 0.602864, 1.15142]
    probability: [0.0303183, 0.262699, 0.564203, 0.137226, 0.00555411]
    mean: 0.0761581
    sd: 0.298093
published:
  impulse_pu: [-0.4874, -0.1556, 0.1472, 0.5654, 1.0564]
  probability: [0.036, 0.4615, 0.3983, 0.0998, 0.0044]
