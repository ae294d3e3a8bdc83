about: A chain in which one stage is down at a time, and one whose stages are independent.
source: Laboratory text 13, equations 13.25, 13.27-13.29, 13.34
expect:
  values:
    - {method: one-stage-down, index: C, equals: 0.923171293, within_share: 1.0e-06}
    - {method: one-stage-down, index: SAIFI, over: 8760, equals: 0.164391964, within_share: 1.0e-06}
    - {method: independent, index: C, equals: 0.921639232, within_share: 1.0e-06}
    - {method: independent, index: SAIFI, over: 8760, equals: 0.164119146, within_share: 1.0e-06}
  steps: {b: [0.0285714286, 0.05, 0.00465116279]}
