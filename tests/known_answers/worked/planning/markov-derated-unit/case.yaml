about: A unit with a derated state, in a fleet.
source: constructed on Coroiu 2011, section 3.4.2
expect:
  values:
    - {method: convolution, table: capacity-outage-table, column: Probability, equals: [0.9, 0.04583333333,
       0.05416666667], within_share: 1.0e-08}
    - {method: convolution, index: LOLF, equals: 11.826, within_share: 1.0e-08}
  steps: {jump_probabilities: [[0, 0.6666666667, 0.3333333333], [0.9090909091, 0, 0.09090909091], [0.8, 0.2, 0]]}
