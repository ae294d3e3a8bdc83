about: A unit of a .pras file with no chance of failure or of repair is taken as always in service, the opposite of PRAS, without
  a word.
why: PRAS starts a unit in service if rand() < mu/(lambda+mu). 0/0 is NaN, so it starts out and is never repaired, and PRAS loses
  at least 40 MWh. Read from its source, not run.
expect:
  warning: [spare, (?i)repair]
