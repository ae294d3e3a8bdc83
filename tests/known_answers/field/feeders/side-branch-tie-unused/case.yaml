about: A tie is never used for customers beside the fault, so adding a slow disconnector elsewhere lengthens their outage.
why: One fault a year on section 2 trips CB. Opening the remote switch and closing the tie feeds C after 0.05 h, whether or not
  the manual disconnector exists. b waits 8 h for the repair.
expect:
  values:
  - {method: m, index: SAIDI, at: load_point/c, equals: 0.05, within: 1e-09}
  - {method: m, index: SAIDI, at: load_point/b, equals: 8.0, within: 1e-09}
