about: Faults that only the source clears, and that therefore black out other feeders, draw no warning.
why: One of two feeders on the busbar has no breaker.
expect:
  warning: ["at the start of section 'Tap'", "the source 'S'"]
