about: Planning methods spread added load or capacity over areas where it has no effect, and give the result without a warning.
why: All risk is in Isle. The added load and the firm capacity go there, as the unit does, which never fails and so is worth its 10 MW.
expect:
  values:
  - {method: m, index: ELCC, at: system, equals: 10, within: 1e-6}
  - {method: m, index: EFC, at: system, equals: 10, within: 1e-6}
