about: Three areas with normal imbalances, under each rule of sharing, and with each area served first and last.
source: constructed
expect:
  values:
    - {method: area-reduction-own-load-first, index: LOLP, at: area/A, equals: 0.5516006, within_share: 0.002}
    - {method: area-reduction-own-load-first, index: LOLP, at: area/B, equals: 0.4916152, within_share: 0.002}
    - {method: area-reduction-own-load-first, index: LOLP, at: area/C, equals: 0.09876423, within_share: 0.002}
    - {method: area-reduction-own-load-first, index: LOLP, equals: 0.5722814, within_share: 0.002}
    - {method: area-reduction-own-load-first, index: EPNS, at: area/A, equals: 16.04956, within_share: 0.002}
    - {method: area-reduction-own-load-first, index: EPNS, at: area/B, equals: 13.35999, within_share: 0.002}
    - {method: area-reduction-own-load-first, index: EPNS, at: area/C, equals: 1.742628, within_share: 0.002}
    - {method: area-reduction-own-load-first, index: EPNS, equals: 31.15398, within_share: 0.002}
    - {method: area-reduction-proportional, index: LOLP, at: area/A, equals: 0.5718799, within_share: 0.002}
    - {method: area-reduction-proportional, index: LOLP, at: area/B, equals: 0.570239, within_share: 0.002}
    - {method: area-reduction-proportional, index: LOLP, at: area/C, equals: 0.5477849, within_share: 0.002}
    - {method: area-reduction-proportional, index: LOLP, equals: 0.5722814, within_share: 0.002}
    - {method: area-reduction-proportional, index: EPNS, at: area/A, equals: 13.95828, within_share: 0.002}
    - {method: area-reduction-proportional, index: EPNS, at: area/B, equals: 10.47494, within_share: 0.002}
    - {method: area-reduction-proportional, index: EPNS, at: area/C, equals: 6.720792, within_share: 0.002}
    - {method: area-reduction-proportional, index: EPNS, equals: 31.15398, within_share: 0.002}
    - {method: area-reduction, table: sharing-range-LOLE, column: Served first, over: 8760, equals: [0.3642761,
       0.2791531, 0.08305877], within_share: 0.002}
    - {method: area-reduction, table: sharing-range-EENS, column: Served first, over: 8760, equals: [11.32195, 8.788252,
       1.561373], within_share: 0.002}
    - {method: area-reduction, table: sharing-range-LOLE, column: Served last, over: 8760, equals: [0.5516006,
       0.4916152, 0.09876423], within_share: 0.002}
    - {method: area-reduction, table: sharing-range-EENS, column: Served last, over: 8760, equals: [20.75651, 17.99737,
       1.882497], within_share: 0.002}
    - {method: state-sampling-own-load-first, index: LOLP, at: area/A, equals: 0.5516006, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: LOLP, at: area/B, equals: 0.4916152, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: LOLP, at: area/C, equals: 0.09876423, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: LOLP, equals: 0.5722814, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: EPNS, at: area/A, equals: 16.04956, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: EPNS, at: area/B, equals: 13.35999, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: EPNS, at: area/C, equals: 1.742628, within_std_errors: 4}
    - {method: state-sampling-own-load-first, index: EPNS, equals: 31.15398, within_std_errors: 4}
    - {method: state-sampling-proportional, index: LOLP, at: area/A, equals: 0.5718799, within_std_errors: 4}
    - {method: state-sampling-proportional, index: LOLP, at: area/B, equals: 0.570239, within_std_errors: 4}
    - {method: state-sampling-proportional, index: LOLP, at: area/C, equals: 0.5477849, within_std_errors: 4}
    - {method: state-sampling-proportional, index: LOLP, equals: 0.5722814, within_std_errors: 4}
    - {method: state-sampling-proportional, index: EPNS, at: area/A, equals: 13.95828, within_std_errors: 4}
    - {method: state-sampling-proportional, index: EPNS, at: area/B, equals: 10.47494, within_std_errors: 4}
    - {method: state-sampling-proportional, index: EPNS, at: area/C, equals: 6.720792, within_std_errors: 4}
    - {method: state-sampling-proportional, index: EPNS, equals: 31.15398, within_std_errors: 4}
