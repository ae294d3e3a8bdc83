about: A variant or sweep that changes a value which nothing uses gives the base's results without a warning.
why: The series in MW, not capacity_mw, sets the unit's output, so the swept value reaches no result.
expect:
  warning: [Sweep 'more-wind' has no effect, wind.capacity_mw]
