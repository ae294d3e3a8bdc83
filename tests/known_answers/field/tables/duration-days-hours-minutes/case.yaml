about: A duration whose header says days, hours and minutes is read as hours, minutes and seconds.
why: (100 x 2.5 h + 50 x 27 h)/1000.
expect:
  values:
  - {method: m, index: SAIFI, at: system, equals: 0.15, within: 1e-09}
  - {method: m, index: SAIDI, at: system, equals: 1.6, within: 1e-09}
