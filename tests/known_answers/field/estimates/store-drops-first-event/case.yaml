about: With storage, a shortfall at the start of the period is counted in no event, because the step before it is judged with the
  store's initial content.
why: By hand. Step 1 lacks 10 MW with an empty store. The store then fills, and covers step 4, so the period ends without a
  shortfall. That is one event a period, of depth 10/110.
expect:
  values:
  - {method: m, index: LOLF, at: system, equals: 1, within: 1e-09}
  - {method: m, index: SAIFI, at: system, equals: 0.0909090909, within: 1e-09}
  - {method: m, index: SAIFI_RISES, at: system, equals: 0.0909090909, within: 1e-09}
  - {method: m, index: LONGEST_EVENT, at: system, equals: 6, within: 1e-09}
