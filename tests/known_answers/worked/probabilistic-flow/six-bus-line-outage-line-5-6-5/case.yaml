source: Coroiu 2011, table 4.16
source_differs: wrong
inputs: {impulses: 5}
expect:
  steps:
    impulse_pu: [-0.732763, -0.402048, -0.00931267, 0.285331, 0.595837]
    probability: [0.0161081, 0.141277, 0.635873, 0.194703, 0.0120387]
    mean: -0.0117975
    sd: 0.226996
published:
  impulse_pu: [-0.353, -0.1414, 0.0384, 0.2897, 0.5217]
  probability: [0.0181, 0.2864, 0.5567, 0.1292, 0.0096]
