source: Coroiu 2011, table 4.6
inputs: {impulses: 5}
expect:
  steps:
    impulse_pu: [-0.0385878, 0.00879295, 0.443218, 0.605576, 0.900815]
    probability: [0.182414, 0.627312, 0.176243, 0.00451832, 0.00951265]
    mean: 0.0878964
    sd: 0.191291
published:
  impulse_pu: [-0.0383, 0.0088, 0.4431, 0.6055, 0.9003]
  probability: [0.1828, 0.6269, 0.1763, 0.0044, 0.0095]
