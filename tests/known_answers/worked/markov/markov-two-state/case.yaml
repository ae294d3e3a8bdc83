about: A unit that starts in service, and approaches its steady state.
source: constructed on Coroiu 2011, eq. 3.114-3.121
expect:
  values:
    - {method: state-space, index: probability_failed, at: hour/1, equals: 0.0009056560622, within_share: 1.0e-08}
    - {method: state-space, index: probability_failed, at: hour/24, equals: 0.01994964983, within_share: 1.0e-08}
    - {method: state-space, index: probability_failed, at: hour/168, equals: 0.0863919887, within_share: 1.0e-08}
    - {method: state-space, index: probability_failed, at: hour/1000, equals: 0.1199384722, within_share: 1.0e-08}
    - {method: state-space, index: LOLP, equals: 0.12, within_share: 1.0e-08}
    - {method: state-space, index: LOLF, equals: 7.008, within_share: 1.0e-08}
