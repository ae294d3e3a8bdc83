about: Two elements, with their states merged into groups.
source: Oboskalov 2002, sections 1.2.1 and 1.2.2, equations 1.12, 1.15, 1.16
expect:
  values:
    - {method: state-space, index: probability, at: state/both_up, equals: 0.998501748, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, index: probability, at: state/a_down, equals: 0.000998501748, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, index: probability, at: state/b_down, equals: 0.000499250874, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, index: probability, at: state/both_down, equals: 4.99250874e-07, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, index: visits, at: state/both_up, equals: 1.49775262, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, index: visits, at: state/a_down, equals: 0.999000999, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, index: visits, at: state/b_down, equals: 0.499750125, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, index: visits, at: state/both_down, equals: 0.000998501748, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, index: mean_stay, at: state/both_up, over: 8760, equals: 0.666666667, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, index: mean_stay, at: state/a_down, over: 8760, equals: 0.00099950025, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, index: mean_stay, at: state/b_down, over: 8760, equals: 0.000999000999, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, index: mean_stay, at: state/both_down, over: 8760, equals: 0.0005, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, index: probability, at: group/g0, equals: 4.99250874e-07, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, index: visits, at: group/g0, equals: 0.000998501748, within: 1.0e-15, within_share: 1.0e-06}
    - {method: state-space, index: mean_stay, at: group/g0, over: 8760, equals: 0.0005, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, table: groups, column: Rate of exit, row: g0, times: 8760, equals: 2000, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, table: groups, column: Rate of entry, row: g0, times: 8760, equals: 0.000998502247,
       within: 1.0e-15, within_share: 1.0e-06}
    - {method: state-space, index: probability, at: group/g1, equals: 0.00149825187, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, index: visits, at: group/g1, equals: 1.49775262, within: 1.0e-15, within_share: 1.0e-06}
    - {method: state-space, index: mean_stay, at: group/g1, over: 8760, equals: 0.00100033333, within: 1.0e-15,
       within_share: 1.0e-06}
    - {method: state-space, table: groups, column: Rate of exit, row: g1, times: 8760, equals: 999.666778,
       within: 1.0e-15, within_share: 1.0e-06}
    - {method: state-space, table: groups, column: Rate of entry, row: g1, times: 8760, equals: 1.5, within: 1.0e-15,
       within_share: 1.0e-06}
