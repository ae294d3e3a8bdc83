about: A scheme accepts a switching time on a closed switch that cannot fail, and ignores it without a word.
why: SW is what isolates L2, so a has 0.1 x 10 + 0.4 x 0.05 = 1.02 h, which the same network gives as a feeder.
expect:
  values:
  - {method: m, index: SAIDI, at: load_point/a, equals: 1.02, within: 1e-09}
  - {method: m, index: SAIDI, at: load_point/b, equals: 5, within: 1e-09}
