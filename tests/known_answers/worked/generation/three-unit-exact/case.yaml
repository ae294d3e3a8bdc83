about: A capacity that equals the load is no loss. Two of the states have the same capacity, and are one level of the
  table.
source: Martins 2023, section 2.3, tables 1, 2
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.024, within: 1.0e-09, published: 0.024}
    - {method: convolution, index: EPNS, equals: 0.115, within: 1.0e-09, published: 0.115}
    - {method: convolution, table: capacity-outage-table, column: Probability, row: 6, equals: 0.001, within: 1.0e-09,
       published: 0.001}
    - {method: convolution, table: capacity-outage-table, column: Probability, row: 5, equals: 0.019, within: 1.0e-09,
       published: 0.019}
    - {method: convolution, table: capacity-outage-table, column: Probability, row: 4, equals: 0.004, within: 1.0e-09,
       published: 0.004}
    - {method: convolution, table: capacity-outage-table, column: Probability, row: 2, equals: 0.171, within: 1.0e-09,
       published: 0.171}
    - {method: convolution, table: capacity-outage-table, column: Probability, row: 1, equals: 0.036, within: 1.0e-09,
       published: 0.036}
    - {method: convolution, table: capacity-outage-table, column: Probability, row: 0, equals: 0.684, within: 1.0e-09,
       published: 0.684}
    - {method: firm-0, index: EPNS, equals: 8, within: 1.0e-09, published: 8}
    - {method: firm-3, index: EPNS, equals: 5, within: 1.0e-09, published: 5}
    - {method: firm-5, index: EPNS, equals: 3, within: 1.0e-09, published: 3}
    - {method: firm-8, index: EPNS, equals: 0, within: 1.0e-09, published: 0}
    - {method: firm-8, index: EPNS, equals: 0, within: 1.0e-09, published: 0}
    - {method: firm-11, index: EPNS, equals: 0, within: 1.0e-09, published: 0}
    - {method: firm-13, index: EPNS, equals: 0, within: 1.0e-09, published: 0}
    - {method: firm-16, index: EPNS, equals: 0, within: 1.0e-09, published: 0}
  steps: {sd_of_deficit_per_state_sample_mw: 0.7495165108}
