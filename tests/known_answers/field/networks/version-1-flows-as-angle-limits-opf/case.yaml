about: >-
  The stored flows of a solved MATPOWER case of version 1 are read as limits on the angles.
why: >-
  No branch has a limit, so the cheap unit gives all 120 MW at 10 per MWh. MATPOWER 8 agrees.
expect:
  values:
  - {method: m, index: cost, at: system, equals: 1200, within: 0.01}
