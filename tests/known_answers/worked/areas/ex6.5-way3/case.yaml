source: Oboskalov 2002, example 6.5, way 3, table 6.15
inputs:
  areas: {A: {mean: 40, sigma: 30}, B: {mean: 20, sigma: 40}, C: {mean: -50, sigma: 40}}
  equivalent_AB_capacity: 75
expect:
  steps:
    injection: [-23.98868, 331.357]
    EG_A_injection: [-1.271853, -24.78652]
    EL_A_injection: [41.27185, 0.7978348]
    overflow_generation: [-0.0524248, 1.073484]
    overflow_load: [0.6719896, 17.01661]
    A_after: [39.34331, 883.6201]
    injection_after: [-23.95156, 330.3796]
    action_of_C: [-47.94024, 1323.472]
    generator: [-50.8219, 1150.087]
    B_assisted: [-30.8219, 2750.087]
    lolp_B: 0.278353
published:
  injection: [-24, 331]
  EG_A_injection: [-1.3, -25.7]
  EL_A_injection: [41.3, 0.7]
  overflow_generation: [-0.1, 1.2]
  overflow_load: [0.6, 15.75]
  A_after: [39.42, 886]
  injection_after: [-23.9, 320]
  action_of_C: [-47.9, 1302]
  generator: [-50.7, 1135]
  B_assisted: [-30.7, 2735]
  lolp_B: 0.279
