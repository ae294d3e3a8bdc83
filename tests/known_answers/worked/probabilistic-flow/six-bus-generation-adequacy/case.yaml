about: The shortfalls of generation in the six-bus system at each load level, which the screening of the lines does not
  see.
source: Coroiu 2011, tables 4.1-4.3, 5.3
expect:
  values:
    - {method: level-1, index: LOLP, equals: 0.391476, within_share: 0.0001}
    - {method: level-2, index: LOLP, equals: 0.203855, within_share: 0.0001}
    - {method: level-3, index: LOLP, equals: 0.0668097, within_share: 0.0001}
    - {method: level-4, index: LOLP, equals: 0.0105165, within_share: 0.0001}
    - {method: level-5, index: LOLP, equals: 0.00293213, within_share: 0.0001}
    - {method: level-1, index: EPNS, equals: 24.7532, within_share: 0.0001}
    - {method: level-2, index: EPNS, equals: 9.44349, within_share: 0.0001}
    - {method: level-3, index: EPNS, equals: 3.10007, within_share: 0.0001}
    - {method: level-4, index: EPNS, equals: 0.380649, within_share: 0.0001}
    - {method: level-5, index: EPNS, equals: 0.0825032, within_share: 0.0001}
  steps: {PNS: 0.108176, EPN_mwh: 139.366, C: 0.8918241, G: 0.9881811}
