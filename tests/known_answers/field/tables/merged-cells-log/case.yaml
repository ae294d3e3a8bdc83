about: A merged cell of a workbook is read in its first row alone, so a filter silently misses the other rows.
why: 'The cause is merged over the three steps of event A, so only B counts: 50/1000 and 50 x 2 h/1000.'
expect:
  values:
  - {method: m, index: SAIFI, at: system, equals: 0.05, within: 1e-09}
  - {method: m, index: SAIDI, at: system, equals: 0.1, within: 1e-09}
