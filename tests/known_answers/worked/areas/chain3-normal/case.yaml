about: Three areas with normal imbalances, under each rule of sharing, and with each area served first and last.
source: constructed
expect:
  values:
    - {method: area-reduction-own-load-first, index: LOLP, at: area/A, equals: 0.02577972, within_share: 0.002}
    - {method: area-reduction-own-load-first, index: LOLP, at: area/B, equals: 0.002366049, within_share: 0.002}
    - {method: area-reduction-own-load-first, index: LOLP, at: area/C, equals: 0.0699813, within_share: 0.002}
    - {method: area-reduction-own-load-first, index: LOLP, equals: 0.09136976, within_share: 0.002}
    - {method: area-reduction-own-load-first, index: EPNS, at: area/A, equals: 0.9593658, within_share: 0.002}
    - {method: area-reduction-own-load-first, index: EPNS, at: area/B, equals: 0.0711712, within_share: 0.002}
    - {method: area-reduction-own-load-first, index: EPNS, at: area/C, equals: 3.074736, within_share: 0.002}
    - {method: area-reduction-own-load-first, index: EPNS, equals: 4.10527, within_share: 0.002}
    - {method: area-reduction-proportional, index: LOLP, at: area/A, equals: 0.02719834, within_share: 0.002}
    - {method: area-reduction-proportional, index: LOLP, at: area/B, equals: 0.006285083, within_share: 0.002}
    - {method: area-reduction-proportional, index: LOLP, at: area/C, equals: 0.07083532, within_share: 0.002}
    - {method: area-reduction-proportional, index: LOLP, equals: 0.09136976, within_share: 0.002}
    - {method: area-reduction-proportional, index: EPNS, at: area/A, equals: 0.9249838, within_share: 0.002}
    - {method: area-reduction-proportional, index: EPNS, at: area/B, equals: 0.2153818, within_share: 0.002}
    - {method: area-reduction-proportional, index: EPNS, at: area/C, equals: 2.964909, within_share: 0.002}
    - {method: area-reduction-proportional, index: EPNS, equals: 4.10527, within_share: 0.002}
    - {method: area-reduction, table: sharing-range-LOLE, column: Served first, over: 8760, equals: [0.06816749,
       0.02393128, 0.001237798], within_share: 0.002}
    - {method: area-reduction, table: sharing-range-EENS, column: Served first, over: 8760, equals: [3.016258,
       0.9091285, 0.04746843], within_share: 0.002}
    - {method: area-reduction, table: sharing-range-LOLE, column: Served last, over: 8760, equals: [0.0699813,
       0.02577972, 0.002366049], within_share: 0.002}
    - {method: area-reduction, table: sharing-range-EENS, column: Served last, over: 8760, equals: [3.136189, 1.006821,
       0.09467575], within_share: 0.002}
    - {method: state-sampling-own-load-first, index: LOLP, at: area/A, equals: 0.02577972, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: LOLP, at: area/B, equals: 0.002366049, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: LOLP, at: area/C, equals: 0.0699813, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: LOLP, equals: 0.09136976, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: EPNS, at: area/A, equals: 0.9593658, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: EPNS, at: area/B, equals: 0.0711712, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: EPNS, at: area/C, equals: 3.074736, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: EPNS, equals: 4.10527, within_std_errors: 4}
    - {method: state-sampling-proportional, index: LOLP, at: area/A, equals: 0.02719834, within_std_errors: 4}
    - {method: state-sampling-proportional, index: LOLP, at: area/B, equals: 0.006285083, within_std_errors: 4}
    - {method: state-sampling-proportional, index: LOLP, at: area/C, equals: 0.07083532, within_std_errors: 4}
    - {method: state-sampling-proportional, index: LOLP, equals: 0.09136976, within_std_errors: 4}
    - {method: state-sampling-proportional, index: EPNS, at: area/A, equals: 0.9249838, within_std_errors: 4}
    - {method: state-sampling-proportional, index: EPNS, at: area/B, equals: 0.2153818, within_std_errors: 4}
    - {method: state-sampling-proportional, index: EPNS, at: area/C, equals: 2.964909, within_std_errors: 4}
    - {method: state-sampling-proportional, index: EPNS, equals: 4.10527, within_std_errors: 4}
