about: Against a unit that never fails, every event is a rise of the load past its capacity.
source: Oboskalov 2002, section 3.3.2.4, example 3.5, tables 3.7 and 3.8
expect:
  values:
    - {method: firm-0, index: EPNS, equals: 755, within: 1.0e-12, within_share: 1.0e-06}
    - {method: firm-540, index: LOLF, over: 8760, equals: 0.0104166667, within: 1.0e-12, within_share: 1.0e-06}
    - {method: firm-600, index: LOLF, over: 8760, equals: 0.03125, within: 1.0e-12, within_share: 1.0e-06}
    - {method: firm-660, index: LOLF, over: 8760, equals: 0.0416666667, within: 1.0e-12, within_share: 1.0e-06}
    - {method: firm-720, index: LOLF, over: 8760, equals: 0.0338541667, within: 1.0e-12, within_share: 1.0e-06}
    - {method: firm-780, index: LOLF, over: 8760, equals: 0.03125, within: 1.0e-12, within_share: 1.0e-06}
    - {method: firm-900, index: LOLF, over: 8760, equals: 0.0104166667, within: 1.0e-12, within_share: 1.0e-06}
    - {method: firm-1080, index: LOLF, over: 8760, equals: 0, within: 1.0e-12, within_share: 1.0e-06}
  steps:
    exact:
      p: [0.0833333333, 0.166666667, 0.145833333, 0.229166667, 0.0625, 0.208333333, 0.104166667]
      delta: [0.0104166667, 0.0208333333, 0.0104166667, -0.0078125, -0.00260416667, -0.0208333333, -0.0104166667]
