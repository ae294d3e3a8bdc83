source: Coroiu 2011, table 4.32
source_differs: other data
needs: [data/matpower/case24_ieee_rts.m]
inputs: {impulses: 7}
expect:
  steps:
    impulse_pu: [-0.77417, -0.47695, -0.252876, -0.113406, -0.0116137, 0.175633, 0.3789]
    probability: [5.29457e-06, 0.00124875, 0.0454671, 0.12153, 0.827929, 0.00358027, 0.000240034]
    mean: -0.034775
    sd: 0.0616843
published:
  impulse_pu: [-0.7779, -0.5681, -0.3806, -0.1965, -0.0386, 0.0614, 0.1834]
  probability: [0.0001, 0.0055, 0.0544, 0.1983, 0.4902, 0.2395, 0.0119]
