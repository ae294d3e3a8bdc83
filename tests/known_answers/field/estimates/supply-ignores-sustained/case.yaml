about: A feeder method's rule on which interruptions count is not applied to its bulk supply, and nothing warns of the mixture.
why: The feeder has 0.1 sustained interruptions a year. The station's 2 a year last 0.005 h each. SAIFI 0.1 would do as well as a
  warning.
expect:
  values:
  - {method: m, index: SAIFI, at: system, equals: 0.1, within: 1e-09}
  - {method: m, index: SAIDI, at: system, equals: 0.5, within: 1e-09}
  - {method: m, index: EENS, at: system, equals: 0.5, within: 1e-09}
  - {method: m, index: MAIFI, at: system, equals: 2, within: 1e-09}
