about: A failure rate of 0 with a repair time of 0 is refused, although it plainly means that the element never fails.
why: "Only section 1 fails: 0.2 x 4. The manual says 'Write 0 for what never fails'; exports give transformers 0 in both columns."
expect:
  values:
  - {method: m, index: SAIFI, at: system, equals: 0.2, within: 1e-09}
  - {method: m, index: SAIDI, at: system, equals: 0.8, within: 1e-09}
