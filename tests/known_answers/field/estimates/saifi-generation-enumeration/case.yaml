about: SAIFI_GENERATION takes a share of interruptions that line failures cause, so it is not what an unlimited, perfect network
  would leave.
why: With a perfect network the only shortfall is 10 of 100 MW, once a year when the peak begins. The generation part of the
  shedding stays at 10 MW when the line fails.
expect:
  values:
  - {method: m, index: SAIFI_GENERATION, at: system, equals: 0.1, within: 1e-09}
  - {method: m, index: SAIFI_GENERATION, at: bus/town, equals: 0.1, within: 1e-09}
