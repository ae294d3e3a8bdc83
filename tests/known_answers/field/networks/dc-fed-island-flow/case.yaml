about: >-
  A load that is fed only by a DC line counts as not supplied in a power flow, though the line draws its power.
why: >-
  The 25 MW that the DC line delivers at bus 2 can only go to bus 3. MATPOWER 8 with toggle_dcline agrees.
expect:
  values:
  - {method: m, index: flow, at: branch/2-3, equals: 25, within: 1e-06}
