about: >-
  A MATPOWER case is refused for data that the study does not use.
why: >-
  All 100 MW cross the one branch. MATPOWER 8 solves the file.
expect:
  values:
  - {method: m, index: flow, at: branch/1-2, equals: 100, within: 1e-06}
