about: A line break between date and time, as a wrapped cell or a table copied from a PDF has it, makes the cell 
  unreadable.
why: (100 + 50)/1000, and (100 x 2 h + 50 x 12 h)/1000.
expect:
  values:
  - {method: m, index: SAIFI, at: system, equals: 0.15, within: 1e-09}
  - {method: m, index: SAIDI, at: system, equals: 0.8, within: 1e-09}
