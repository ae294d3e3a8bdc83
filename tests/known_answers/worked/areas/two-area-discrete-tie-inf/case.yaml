about: Areas with units and a few levels of load, under each rule of sharing.
source: constructed
expect:
  values:
    - {method: own-load-first, index: LOLP, at: area/A, equals: 0.0005482302, within_share: 1.0e-06}
    - {method: own-load-first, index: LOLP, at: area/B, equals: 0.001600932, within_share: 1.0e-06}
    - {method: own-load-first, index: LOLP, equals: 0.002071782, within_share: 1.0e-06}
    - {method: own-load-first, index: EPNS, at: area/A, equals: 0.01043606, within_share: 0.01}
    - {method: own-load-first, index: EPNS, at: area/B, equals: 0.0354238, within_share: 0.01}
    - {method: own-load-first, index: EPNS, equals: 0.04585986, within_share: 1.0e-06}
    - {method: proportional, index: LOLP, at: area/A, equals: 0.002071485, within_share: 1.0e-06}
    - {method: proportional, index: LOLP, at: area/B, equals: 0.002068392, within_share: 1.0e-06}
    - {method: proportional, index: LOLP, equals: 0.002071782, within_share: 1.0e-06}
    - {method: proportional, index: EPNS, at: area/A, equals: 0.02558355, within_share: 0.01}
    - {method: proportional, index: EPNS, at: area/B, equals: 0.0202763, within_share: 0.01}
    - {method: proportional, index: EPNS, equals: 0.04585986, within_share: 1.0e-06}
