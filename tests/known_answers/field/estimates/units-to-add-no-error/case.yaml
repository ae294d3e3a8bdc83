about: A simulated number of units to add is reported like an exact one, so a check on it is decided even where the two best
  totals lie within their errors.
why: Exactly, one unit lowers EENS from 566.19 to 25.46 MWh, which saves 10.81 million a year and costs 10.5 million, so the
  answer is 1.
expect:
  no_check_met: true
  warning: [number of units is known only to lie between 0 and 1]
  interval_holds:
  - {method: m, index: units_to_add, at: system, value: 1}
  - {method: m, index: annual_cost, at: system, value: 11009200}
