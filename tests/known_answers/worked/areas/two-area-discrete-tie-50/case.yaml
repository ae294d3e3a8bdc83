about: Areas with units and a few levels of load, under each rule of sharing.
source: constructed
expect:
  values:
    - {method: own-load-first, index: LOLP, at: area/A, equals: 0.0006033689, within_share: 1.0e-06}
    - {method: own-load-first, index: LOLP, at: area/B, equals: 0.002549887, within_share: 1.0e-06}
    - {method: own-load-first, index: LOLP, equals: 0.003075876, within_share: 1.0e-06}
    - {method: own-load-first, index: EPNS, at: area/A, equals: 0.0128249, within_share: 0.01}
    - {method: own-load-first, index: EPNS, at: area/B, equals: 0.05676109, within_share: 0.01}
    - {method: own-load-first, index: EPNS, equals: 0.06958599, within_share: 1.0e-06}
    - {method: proportional, index: LOLP, at: area/A, equals: 0.001757985, within_share: 1.0e-06}
    - {method: proportional, index: LOLP, at: area/B, equals: 0.003003588, within_share: 1.0e-06}
    - {method: proportional, index: LOLP, equals: 0.003075876, within_share: 1.0e-06}
    - {method: proportional, index: EPNS, at: area/A, equals: 0.02498189, within_share: 0.01}
    - {method: proportional, index: EPNS, at: area/B, equals: 0.0446041, within_share: 0.01}
    - {method: proportional, index: EPNS, equals: 0.06958599, within_share: 1.0e-06}
