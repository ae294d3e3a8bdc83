about: A .pras file is refused when objects in two different groups of the file have the same name.
why: PRAS needs names to be unique only within a group. Both stores fill in hour 1 (10 + 5 MWh) and give that against a deficit of
  20 MW in hour 2.
expect:
  values:
  - {method: m, index: EENS, at: system, equals: 5.0, within: 1e-06}
