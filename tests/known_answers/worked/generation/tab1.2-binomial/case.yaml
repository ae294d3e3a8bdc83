about: The outage table of a group of equal units, at two outage rates.
source: Oboskalov 2002, section 1.1.2, table 1.2
source_differs: wrong
expect:
  values:
    - {method: q01, table: capacity-outage-table, column: Capacity out, equals: [0, 50, 100, 150, 200],
       within_share: 1.0e-06}
    - {method: q004, table: capacity-outage-table, column: Probability, equals: [0.84934656, 0.14155776, 0.00884736,
       0.00024576, 2.56e-06], within_share: 1.0e-06, published: [0.844347, 0.141558, 0.008847, 0.0002458, 2.56e-06]}
    - {method: q01, table: capacity-outage-table, column: Probability, equals: [0.6561, 0.2916, 0.0486, 0.0036, 0.0001],
       within_share: 1.0e-06, published: [0.6561, 0.2916, 0.0486, 0.0036, 0.0001]}
  steps: {cdf_q004: [0.84934656, 0.99090432, 0.99975168, 0.99999744, 1], cdf_q01: [0.6561, 0.9477, 0.9963, 0.9999, 1]}
published: {cdf_q004: [0.849347, 0.990904, 0.999752, 0.999998, 1], cdf_q01: [0.6561, 0.9477, 0.9963, 0.9999, 1]}
