about: Where a small shortfall never ends, a sequential simulation counts no event, so SAIFI is 0 although the whole load is
  blacked out several times a year.
why: The line fails 2 and the unit 1.095 times a year, and each failure cuts off every customer. Both are in service for
  0.99648 of the time, and the share shed rises by 100/101, so the rises come to 3.0536 a year.
expect:
  no_check_met: true
  values:
  - {method: m, index: SAIFI, at: system, equals: 0, within: 0}
  interval_holds:
  - {method: m, index: SAIFI_RISES, at: system, value: 3.0536}
  - {method: m, index: SAIFI_RISES, at: bus/town, value: 3.0536}
  warning: [differ by over a quarter for the system and bus town, the shortfall does not end]
