source: Coroiu 2011, table 4.7
inputs: {impulses: 5}
expect:
  steps:
    impulse_pu: [-0.0382895, 0.00872497, 0.439792, 0.600894, 0.893851]
    probability: [0.182414, 0.627312, 0.176243, 0.00451832, 0.00951265]
    mean: 0.0872168
    sd: 0.189812
published:
  impulse_pu: [-0.0383, 0.0088, 0.4431, 0.6055, 0.9003]
  probability: [0.1828, 0.6269, 0.1763, 0.0044, 0.0095]
