source: Coroiu 2011, table 4.31
source_differs: other data
needs: [data/matpower/case24_ieee_rts.m]
inputs: {impulses: 7}
expect:
  steps:
    impulse_pu: [-0.626353, -0.36983, -0.212527, -0.000239982, 0.141049, 0.344704, 0.455457]
    probability: [2.2951e-06, 0.000726799, 0.00513082, 0.98777, 0.00581053, 0.000531905, 2.76592e-05]
    mean: -0.000582199
    sd: 0.0227225
published:
  impulse_pu: [-0.522, -0.3976, -0.2793, -0.0942, 0.0109, 0.1111, 0.2125]
  probability: [0.0007, 0.0169, 0.0656, 0.2115, 0.5956, 0.1046, 0.0051]
