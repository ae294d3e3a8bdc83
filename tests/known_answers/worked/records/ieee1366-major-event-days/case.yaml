about: Major event days by the 2.5 beta rule. Each day's SAIDI is written as one interruption.
source: IEEE 1366
recalled: true
source_differs: wrong
expect:
  values:
    - {method: recorded-indices, fact: "α of ln(daily SAIDI in min)", equals: -0.555272304, within_share: 1.0e-06,
       published: -0.555}
    - {method: recorded-indices, fact: "β of ln(daily SAIDI in min)", equals: 1.9046061, within_share: 1.0e-06,
       published: 1.9}
    - {method: recorded-indices, index: T_MED, times: 60, equals: 67.1039524, within_share: 1.0e-06, published: 66.69}
  steps: {major_event_days_of_january: [28]}
published: {major_event_days_of_january: [28]}
