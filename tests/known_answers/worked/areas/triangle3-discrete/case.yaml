about: Areas with units and a few levels of load, under each rule of sharing.
source: constructed
expect:
  values:
    - {method: own-load-first, index: LOLP, at: area/A, equals: 0.0001824119, within_share: 1.0e-06}
    - {method: own-load-first, index: LOLP, at: area/B, equals: 0.0002881397, within_share: 1.0e-06}
    - {method: own-load-first, index: LOLP, at: area/C, equals: 0.00018598, within_share: 1.0e-06}
    - {method: own-load-first, index: LOLP, equals: 0.0005180053, within_share: 1.0e-06}
    - {method: own-load-first, index: EPNS, at: area/A, equals: 0.003485335, within_share: 0.01}
    - {method: own-load-first, index: EPNS, at: area/B, equals: 0.004466941, within_share: 0.01}
    - {method: own-load-first, index: EPNS, at: area/C, equals: 0.005128461, within_share: 0.01}
    - {method: own-load-first, index: EPNS, equals: 0.01308074, within_share: 1.0e-06}
    - {method: proportional, index: LOLP, at: area/A, equals: 0.0003414566, within_share: 1.0e-06}
    - {method: proportional, index: LOLP, at: area/B, equals: 0.0003246423, within_share: 1.0e-06}
    - {method: proportional, index: LOLP, at: area/C, equals: 0.0002826665, within_share: 1.0e-06}
    - {method: proportional, index: LOLP, equals: 0.0005180053, within_share: 1.0e-06}
    - {method: proportional, index: EPNS, at: area/A, equals: 0.004498616, within_share: 0.01}
    - {method: proportional, index: EPNS, at: area/B, equals: 0.003042308, within_share: 0.01}
    - {method: proportional, index: EPNS, at: area/C, equals: 0.005539812, within_share: 0.01}
    - {method: proportional, index: EPNS, equals: 0.01308074, within_share: 1.0e-06}
    - {method: priority-c-a-b, index: LOLP, at: area/A, equals: 0.0001152072, within_share: 1.0e-06}
    - {method: priority-c-a-b, index: LOLP, at: area/B, equals: 0.0002881397, within_share: 1.0e-06}
    - {method: priority-c-a-b, index: LOLP, at: area/C, equals: 0.0001305143, within_share: 1.0e-06}
    - {method: priority-c-a-b, index: LOLP, equals: 0.0005180053, within_share: 1.0e-06}
    - {method: priority-c-a-b, index: EPNS, at: area/A, equals: 0.002747634, within_share: 0.01}
    - {method: priority-c-a-b, index: EPNS, at: area/B, equals: 0.005689909, within_share: 0.01}
    - {method: priority-c-a-b, index: EPNS, at: area/C, equals: 0.004643194, within_share: 0.01}
    - {method: priority-c-a-b, index: EPNS, equals: 0.01308074, within_share: 1.0e-06}
