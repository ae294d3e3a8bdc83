about: >-
  The AC power flow starts at equal angles across transformers with a large phase shift, and gives a false solution or
  none.
why: >-
  The network is radial, so a shift only turns the angles beyond it. The values are those of MATPOWER 8 with the
  shifts set to 0.
expect:
  values:
  - {method: m, index: losses, at: system, equals: 0.020072, within: 0.0001}
