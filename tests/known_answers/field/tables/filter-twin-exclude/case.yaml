about: A filter silently misses rows whose value is the same but for its spelling.
why: Both rows that say yes are excluded, which leaves 50/1000.
expect:
  warning: [also takes 'YES']
  values:
  - {method: m, index: SAIFI, at: system, equals: 0.05, within: 1e-09}
