source: Coroiu 2011, table 4.30
source_differs: other data
needs: [data/matpower/case24_ieee_rts.m]
inputs: {impulses: 7}
expect:
  steps:
    impulse_pu: [-0.735371, -0.557863, -0.395442, -0.21979, -0.123829, -0.0363097, -0.00160216]
    probability: [8.82778e-07, 7.02007e-05, 0.00255424, 0.0623854, 0.0317904, 0.404743, 0.498456]
    mean: -0.0341928
    sd: 0.0573467
published:
  impulse_pu: [-0.5519, -0.4207, -0.2884, -0.1684, -0.1431, -0.014, -0.0009]
  probability: [0.0001, 0.0005, 0.0162, 0.0303, 0.1751, 0.2296, 0.5482]
