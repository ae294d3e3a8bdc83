about: A group has no indices without the system's major event days.
why: Daily system SAIDI is 3, 72.3 and 5.4 min, so only 5 June is a major event day. Rural is left with 50 x 1 h/100.
expect:
  values:
  - {method: m, index: SAIDI_WITHOUT_MED, at: group/Rural, equals: 0.5, within: 1e-09}
  - {method: m, index: SAIFI_WITHOUT_MED, at: group/Rural, equals: 0.5, within: 1e-09}
