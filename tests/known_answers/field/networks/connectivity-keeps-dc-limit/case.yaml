about: >-
  The analysis of connectivity enforces the limits of DC lines, while the report says that no capacity or rating
  counts.
why: >-
  Every load has a path to the one unit, which is out for a tenth of the time.
expect:
  values:
  - {method: m, index: LOLP, at: system, equals: 0.1, within: 1e-09}
