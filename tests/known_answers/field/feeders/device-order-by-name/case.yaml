about: Two protective devices at one end of a section are put in the alphabetical order of their ids, so a name changes SAIFI.
why: The input does not say which is nearer the fault, and the manual gives no rule.
expect:
  warning: ["'AR' before 'CB'"]
  values:
  - {method: m, index: SAIFI, at: system, equals: 0.1, within: 1e-09}
  - {method: m, index: MAIFI, at: system, equals: 1, within: 1e-09}
