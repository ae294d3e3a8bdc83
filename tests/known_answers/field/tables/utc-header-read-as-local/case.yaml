about: Times under a header that says UTC are read as local times of the declared zone.
why: 'The second row lasts 3 h, not 4, and the third begins at 21:00 local time on 31 December: 700/1000, and (200 + 300 +
  1000)/1000.'
expect:
  values:
  - {method: m, index: SAIFI, at: system, equals: 0.7, within: 1e-09}
  - {method: m, index: SAIDI, at: system, equals: 1.5, within: 1e-09}
