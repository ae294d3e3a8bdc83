source: Coroiu 2011, table 4.33
source_differs: other data
needs: [data/matpower/case24_ieee_rts.m]
expect:
  steps:
    impulse_pu: [-0.000576874, -1.36571e-05, 0.0010385, 0.00220392, 0.00385288, 0.00530949, 0.00667999]
    probability: [0.0466362, 0.576203, 0.14891, 0.193044, 0.0316486, 0.00341912, 0.000138559]
    mean: 0.000686342
    sd: 0.00110236
published:
  impulse_pu: [-0.0531, -0.0383, -0.0258, -0.015, -0.0064, -0.0001, 0.0061]
  probability: [0.0001, 0.0011, 0.0218, 0.1444, 0.311, 0.4692, 0.0524]
