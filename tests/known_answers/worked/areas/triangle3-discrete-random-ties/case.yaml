about: Areas with units and a few levels of load, under each rule of sharing.
source: constructed
expect:
  values:
    - {method: area-reduction-own-load-first, index: LOLP, at: area/A, equals: 0.0003157949, within_share: 1.0e-06}
    - {method: area-reduction-own-load-first, index: LOLP, at: area/B, equals: 0.001813624, within_share: 1.0e-06}
    - {method: area-reduction-own-load-first, index: LOLP, at: area/C, equals: 0.0003157949, within_share: 1.0e-06}
    - {method: area-reduction-own-load-first, index: LOLP, equals: 0.002316479, within_share: 1.0e-06}
    - {method: area-reduction-own-load-first, index: EPNS, at: area/A, equals: 0.006095839, within_share: 0.01}
    - {method: area-reduction-own-load-first, index: EPNS, at: area/B, equals: 0.0233685, within_share: 0.01}
    - {method: area-reduction-own-load-first, index: EPNS, at: area/C, equals: 0.006095839, within_share: 0.01}
    - {method: area-reduction-own-load-first, index: EPNS, equals: 0.03556017, within_share: 1.0e-06}
    - {method: area-reduction-proportional, index: LOLP, at: area/A, equals: 0.0004008871, within_share: 1.0e-06}
    - {method: area-reduction-proportional, index: LOLP, at: area/B, equals: 0.00185007, within_share: 1.0e-06}
    - {method: area-reduction-proportional, index: LOLP, at: area/C, equals: 0.0004008871, within_share: 1.0e-06}
    - {method: area-reduction-proportional, index: LOLP, equals: 0.002316479, within_share: 1.0e-06}
    - {method: area-reduction-proportional, index: EPNS, at: area/A, equals: 0.00651238, within_share: 0.01}
    - {method: area-reduction-proportional, index: EPNS, at: area/B, equals: 0.02253542, within_share: 0.01}
    - {method: area-reduction-proportional, index: EPNS, at: area/C, equals: 0.00651238, within_share: 0.01}
    - {method: area-reduction-proportional, index: EPNS, equals: 0.03556017, within_share: 1.0e-06}
    - {method: state-sampling-own-load-first, index: LOLP, at: area/A, equals: 0.0003157949, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: LOLP, at: area/B, equals: 0.001813624, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: LOLP, at: area/C, equals: 0.0003157949, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: LOLP, equals: 0.002316479, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: EPNS, at: area/A, equals: 0.006095839, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: EPNS, at: area/B, equals: 0.0233685, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: EPNS, at: area/C, equals: 0.006095839, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: EPNS, equals: 0.03556017, within_std_errors: 4}
    - {method: state-sampling-proportional, index: LOLP, at: area/A, equals: 0.0004008871, within_std_errors: 4}
    - {method: state-sampling-proportional, index: LOLP, at: area/B, equals: 0.00185007, within_std_errors: 4}
    - {method: state-sampling-proportional, index: LOLP, at: area/C, equals: 0.0004008871, within_std_errors: 4}
    - {method: state-sampling-proportional, index: LOLP, equals: 0.002316479, within_std_errors: 4}
    - {method: state-sampling-proportional, index: EPNS, at: area/A, equals: 0.00651238, within_std_errors: 4}
    - {method: state-sampling-proportional, index: EPNS, at: area/B, equals: 0.02253542, within_std_errors: 4}
    - {method: state-sampling-proportional, index: EPNS, at: area/C, equals: 0.00651238, within_std_errors: 4}
    - {method: state-sampling-proportional, index: EPNS, equals: 0.03556017, within_std_errors: 4}
