about: The outage table of four units. A firm unit of each level's capacity gives what that level adds to the indices.
source: Coroiu 2011, section 3.8, tables 3.2, 3.10, 3.11, eq. 3.84, 3.88-3.94
expect:
  values:
    - {method: firm-325, index: LOLP, equals: 0, within_share: 1.0e-09, published: 0}
    - {method: firm-275, index: LOLP, equals: 0.1, within_share: 1.0e-09, published: 0.1}
    - {method: firm-250, index: LOLP, equals: 0.1, within_share: 1.0e-09, published: 0.1}
    - {method: firm-225, index: LOLP, equals: 0.2, within_share: 1.0e-09, published: 0.2}
    - {method: firm-200, index: LOLP, equals: 0.4, within_share: 1.0e-09, published: 0.4}
    - {method: firm-175, index: LOLP, equals: 0.6, within_share: 1.0e-09, published: 0.6}
    - {method: firm-150, index: LOLP, equals: 0.6, within_share: 1.0e-09, published: 0.6}
    - {method: firm-125, index: LOLP, equals: 1, within_share: 1.0e-09, published: 1}
    - {method: firm-100, index: LOLP, equals: 1, within_share: 1.0e-09, published: 1}
    - {method: firm-75, index: LOLP, equals: 1, within_share: 1.0e-09, published: 1}
    - {method: firm-50, index: LOLP, equals: 1, within_share: 1.0e-09, published: 1}
    - {method: firm-0, index: LOLP, equals: 1, within_share: 1.0e-09, published: 1}
    - {method: firm-325, index: EPNS, equals: 0, within_share: 1.0e-09, published: 0}
    - {method: firm-275, index: EPNS, equals: 0.5, within_share: 1.0e-09, published: 0.5}
    - {method: firm-250, index: EPNS, equals: 3, within_share: 1.0e-09, published: 3}
    - {method: firm-225, index: EPNS, equals: 6.8, within_share: 1.0e-09, published: 6.8}
    - {method: firm-200, index: EPNS, equals: 16.6, within_share: 1.0e-09, published: 16.6}
    - {method: firm-175, index: EPNS, equals: 30.8, within_share: 1.0e-09, published: 30.8}
    - {method: firm-150, index: EPNS, equals: 45.8, within_share: 1.0e-09, published: 45.8}
    - {method: firm-125, index: EPNS, equals: 66.8, within_share: 1.0e-09, published: 66.8}
    - {method: firm-100, index: EPNS, equals: 91.8, within_share: 1.0e-09, published: 91.8}
    - {method: firm-75, index: EPNS, equals: 116.8, within_share: 1.0e-09, published: 116.8}
    - {method: firm-50, index: EPNS, equals: 141.8, within_share: 1.0e-09, published: 141.8}
    - {method: firm-0, index: EPNS, equals: 191.8, within_share: 1.0e-09, published: 191.8}
    - {method: convolution, index: LOLP, equals: 0.059838, within_share: 1.0e-09, published: 0.059838}
    - {method: convolution, index: LOLE, equals: 524.18088, within_share: 1.0e-09, published: 524.1809}
    - {method: convolution, index: EPNS, equals: 2.475994, within_share: 1.0e-09, published: 2.47599}
    - {method: convolution, index: EENS, equals: 21689.70744, within_share: 1.0e-09, published: 21689.71}
    - {method: convolution, index: C, equals: 0.940162, within_share: 1.0e-09, published: 0.940162}
    - {method: convolution, index: G, equals: 0.9870907508, within_share: 1.0e-09, published: 0.987091}
    - {method: convolution, table: capacity-outage-table, column: Capacity available, equals: [325, 275, 250, 225, 200,
       175, 150, 125, 100, 75, 50, 0], within_share: 1.0e-09, published: [325, 275, 250, 225, 200, 175, 150, 125, 100,
       75, 50, 0]}
    - {method: convolution, table: capacity-outage-table, column: Probability, equals: [0.70794, 0.07866, 0.06156,
       0.11592, 0.00684, 0.01288, 0.01008, 0.00414, 0.00112, 0.00046, 0.00036, 4.0e-05], within_share: 1.0e-09,
       published: [0.70794, 0.07866, 0.06156, 0.11592, 0.00684, 0.01288, 0.01008, 0.00414, 0.00112, 0.00046, 0.00036,
       4.0e-05]}
  steps: {energy_demand_mwh: 1680168}
published: {energy_demand_mwh: 1680168}
