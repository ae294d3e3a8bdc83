about: The interruptions of one feeder in a year.
source: IEEE 1366
recalled: true
expect:
  values:
    - {method: recorded-indices, fact: Customers interrupted, equals: 3215, within_share: 1.0e-06}
    - {method: recorded-indices, fact: Customer minutes, equals: 172225.667, within_share: 1.0e-06}
    - {method: recorded-indices, index: SAIFI, equals: 1.6075, within_share: 1.0e-06, published: 1.61}
    - {method: recorded-indices, index: SAIDI, times: 60, equals: 86.1128333, within_share: 1.0e-06, published: 86.11}
    - {method: recorded-indices, index: CAIDI, times: 60, equals: 53.5694142, within_share: 1.0e-06, published: 53.57}
    - {method: recorded-indices, index: CTAIDI, times: 60, equals: 95.6809259, within_share: 1.0e-06, published: 95.68}
    - {method: recorded-indices, index: CAIFI, equals: 1.78611111, within_share: 1.0e-06, published: 1.79}
    - {method: recorded-indices, index: ASAI, equals: 0.999836163, within_share: 1.0e-06, published: 0.999836}
    - {method: recorded-indices, index: ASIFI, equals: 2.11875, within_share: 1.0e-06, published: 2.12}
    - {method: recorded-indices, index: ASIDI, times: 60, equals: 140.190625, within_share: 1.0e-06, published: 140.19}
