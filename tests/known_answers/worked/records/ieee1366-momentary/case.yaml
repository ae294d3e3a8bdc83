about: Momentary interruptions, counted by operations and by events.
source: IEEE 1366
recalled: true
expect:
  values:
    - {method: recorded-indices, index: MAIFI, equals: 12.5, within_share: 1.0e-06, published: 12.5}
    - {method: recorded-indices, index: MAIFI_E, equals: 7.25, within_share: 1.0e-06, published: 7.25}
