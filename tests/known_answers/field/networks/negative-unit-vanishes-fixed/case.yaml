about: >-
  A unit that only draws power is dropped from composite reliability without a word, so its demand vanishes.
why: >-
  Demand is 50 + 80 MW against 100 MW of capacity, so the system is always short. Whether the export counts as lost
  load is a choice, but it must be said.
expect:
  values:
  - {method: m, index: LOLP, at: system, equals: 1, within: 1e-09}
  - {method: m, index: EPNS, at: system, equals: 32, within: 1e-09}
  warning: ['\(G2\) draw 80 MW', already sheds 30 MW]
