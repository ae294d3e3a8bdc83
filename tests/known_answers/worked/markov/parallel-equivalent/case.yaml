about: Independent elements in parallel.
source: Oboskalov 2002, section 1.2.4, table 1.5
source_differs: wrong
expect:
  values:
    - {method: state-space, index: EVENT_DURATION, over: 8760, equals: 0.0005, within: 1.0e-15, within_share: 1.0e-06,
       published: 0.0005}
    - {method: state-space, index: LOLP, equals: 4.99250874e-07, within: 1.0e-15, within_share: 1.0e-06,
       published: 0.00049925}
    - {method: state-space, index: LOLF, equals: 0.000998501748, within: 1.0e-15, within_share: 1.0e-06}
  steps: {failure_rate_per_yr: 0.000998502247, gamma: 4.99251123e-07}
published: {failure_rate_per_yr: 0.0009985, gamma: 0.00049925}
