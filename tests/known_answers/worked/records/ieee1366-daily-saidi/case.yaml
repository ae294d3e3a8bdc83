about: The SAIDI of one day.
source: IEEE 1366
recalled: true
expect:
  values:
    - {method: recorded-indices, table: days, column: SAIDI, row: "1994-03-18", times: 60, equals: 181.725,
       within_share: 1.0e-06, published: 181.73}
