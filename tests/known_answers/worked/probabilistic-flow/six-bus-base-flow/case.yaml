about: The power flow of the six-bus system, and its sensitivities. The known flows are in per unit on 100 MVA.
source: Coroiu 2011, eq. 4.161, 4.162
expect:
  values:
    - {method: power-flow, index: angle, at: bus/1, equals: 0, within: 1.0e-05, within_share: 0.0001}
    - {method: power-flow, index: angle, at: bus/2, equals: 0.0425335, within: 1.0e-05, within_share: 0.0001}
    - {method: power-flow, index: angle, at: bus/3, equals: -0.450822, within: 1.0e-05, within_share: 0.0001}
    - {method: power-flow, index: angle, at: bus/4, equals: -3.51993, within: 1.0e-05, within_share: 0.0001}
    - {method: power-flow, index: angle, at: bus/5, equals: -1.69084, within: 1.0e-05, within_share: 0.0001}
    - {method: power-flow, index: angle, at: bus/6, equals: -1.0014, within: 1.0e-05, within_share: 0.0001}
    - {method: power-flow, index: reactive_output, at: bus/1, equals: -0.558064, within: 0.001}
    - {method: power-flow, index: reactive_output, at: bus/2, equals: 32.5974, within: 0.001}
    - {method: power-flow, index: reactive_output, at: bus/3, equals: 37.4032, within: 0.001}
    - {method: power-flow, index: reactive_output, at: bus/6, equals: 58.462, within: 0.001}
    - {method: power-flow, index: flow, at: branch/1-2, over: 100, equals: -0.00843817, within: 1.0e-05,
       published: -0.0079}
    - {method: power-flow, index: flow, at: branch/1-3, over: 100, equals: 0.0536919, within: 1.0e-05,
       published: 0.0536}
    - {method: power-flow, index: flow, at: branch/2-4, over: 100, equals: 0.579562, within: 1.0e-05, published: 0.5792}
    - {method: power-flow, index: flow, at: branch/2-5, over: 100, equals: 0.281999, within: 1.0e-05, published: 0.2816}
    - {method: power-flow, index: flow, at: branch/3-4, over: 100, equals: 0.753638, within: 1.0e-05, published: 0.7538}
    - {method: power-flow, index: flow, at: branch/4-6, over: 100, equals: -0.477345, within: 1.0e-05,
       published: -0.4776}
    - {method: power-flow, index: flow, at: branch/5-6, over: 100, equals: -0.21912, within: 1.0e-05,
       published: -0.2195}
    - {method: power-flow, index: reactive_flow, at: branch/1-2, over: 100, equals: 0.0010844, within: 1.0e-05}
    - {method: power-flow, index: reactive_flow, at: branch/1-3, over: 100, equals: -0.00666504, within: 1.0e-05}
    - {method: power-flow, index: reactive_flow, at: branch/2-4, over: 100, equals: 0.132593, within: 1.0e-05}
    - {method: power-flow, index: reactive_flow, at: branch/2-5, over: 100, equals: 0.0344599, within: 1.0e-05}
    - {method: power-flow, index: reactive_flow, at: branch/3-4, over: 100, equals: 0.206945, within: 1.0e-05}
    - {method: power-flow, index: reactive_flow, at: branch/4-6, over: 100, equals: -0.142758, within: 1.0e-05}
    - {method: power-flow, index: reactive_flow, at: branch/5-6, over: 100, equals: -0.094272, within: 1.0e-05}
    - {method: power-flow, index: voltage, at: bus/1, equals: 1, within: 1.0e-05, published: 1}
    - {method: power-flow, index: voltage, at: bus/2, equals: 1, within: 1.0e-05, published: 1}
    - {method: power-flow, index: voltage, at: bus/3, equals: 1, within: 1.0e-05, published: 1}
    - {method: power-flow, index: voltage, at: bus/4, equals: 0.979514, within: 1.0e-05, published: 0.9795}
    - {method: power-flow, index: voltage, at: bus/5, equals: 0.992817, within: 1.0e-05, published: 0.9927}
    - {method: power-flow, index: voltage, at: bus/6, equals: 1, within: 1.0e-05, published: 1}
    - {method: power-flow, index: losses, equals: 1.52537, within: 1.0e-05}
  steps:
    p_to_pu: [0.00843898, -0.0536378, -0.574662, -0.28088, -0.747993, 0.480453, 0.219547]
    slack_p_mw: 4.52537
    dp_from_by_dp_bus_2_to_6:
      - [-0.772705, -0.378938, -0.579401, -0.693791, -0.646544]
      - [-0.2271, -0.623089, -0.437232, -0.314019, -0.357991]
      - [0.159927, -0.266848, -0.407734, -0.0742303, -0.198465]
      - [0.0672213, -0.112163, -0.171777, -0.619693, -0.448201]
      - [-0.226642, 0.378166, -0.436352, -0.313386, -0.35727]
      - [-0.0661556, 0.110384, 0.168814, -0.382153, -0.547699]
      - [0.0667016, -0.111296, -0.170449, 0.385145, -0.444736]
    dc_ptdf_bus_2_to_6:
      - [-0.771812, -0.380313, -0.570469, -0.687919, -0.643177]
      - [-0.228188, -0.619687, -0.429531, -0.312081, -0.356823]
      - [0.161074, -0.268456, -0.402684, -0.0738256, -0.199105]
      - [0.0671141, -0.111857, -0.167785, -0.614094, -0.444072]
      - [-0.228188, 0.380313, -0.429531, -0.312081, -0.356823]
      - [-0.0671141, 0.111857, 0.167785, -0.385906, -0.555928]
      - [0.0671141, -0.111857, -0.167785, 0.385906, -0.444072]
