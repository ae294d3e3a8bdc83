about: A .pras file is refused for an inflow at the largest 32-bit value, although the injection limit bounds it.
why: The plant gives min(inflow, 20 MW). It has inflow in steps 2 and 3, so 10 MW are lost in steps 1 and 4.
expect:
  values:
  - {method: m, index: EENS, at: system, equals: 20.0, within: 1e-06}
