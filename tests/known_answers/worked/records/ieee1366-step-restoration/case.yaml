about: One interruption that is restored in steps, written by who is restored and by who is still out.
source: IEEE 1366
recalled: true
expect:
  values:
    - {method: restored, fact: Customers interrupted, equals: 1800, within_share: 1.0e-06, published: 1800}
    - {method: restored, fact: Customer minutes, equals: 80500, within_share: 1.0e-06, published: 80500}
    - {method: restored, index: SAIFI, equals: 1.8, within_share: 1.0e-06, published: 1.8}
    - {method: restored, index: SAIDI, times: 60, equals: 80.5, within_share: 1.0e-06, published: 80.5}
    - {method: restored, index: CAIDI, times: 60, equals: 44.7222222, within_share: 1.0e-06, published: 44.7}
    - {method: still-out, fact: Customers interrupted, equals: 1800, within_share: 1.0e-06, published: 1800}
    - {method: still-out, fact: Customer minutes, equals: 80500, within_share: 1.0e-06, published: 80500}
    - {method: still-out, index: SAIFI, equals: 1.8, within_share: 1.0e-06, published: 1.8}
    - {method: still-out, index: SAIDI, times: 60, equals: 80.5, within_share: 1.0e-06, published: 80.5}
    - {method: still-out, index: CAIDI, times: 60, equals: 44.7222222, within_share: 1.0e-06, published: 44.7}
