about: Exact indices, and the spread of simulated years. The median lies on a steep flank, and is not compared.
source: Martins 2023, tables 4, 6
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.08457806083, within_share: 1.0e-06}
    - {method: convolution, index: LOLE, equals: 738.8739394, within_share: 1.0e-06}
    - {method: convolution, index: EPNS, equals: 14.69367795, within_share: 1.0e-06}
    - {method: convolution, index: EENS, equals: 128363.9706, within_share: 1.0e-06}
    - {method: convolution, index: LOLF, equals: 19.51239757, within_share: 1.0e-06}
    - {method: convolution, index: EVENT_DURATION, equals: 37.86689651, within_share: 1.0e-06}
    - {method: over-8760-h, index: LOLE, equals: 740.9038128, within_share: 1.0e-06}
    - {method: over-8760-h, index: EENS, equals: 128716.6188, within_share: 1.0e-06}
    - {method: over-8760-h, index: LOLF, equals: 19.56600305, within_share: 1.0e-06}
    - {method: state-sampling, index: LOLP, equals: 0.08457806083, within_std_errors: 4}
    - {method: state-sampling, index: LOLE, equals: 738.8739394, within_std_errors: 4}
    - {method: state-sampling, index: EPNS, equals: 14.69367795, within_std_errors: 4}
    - {method: state-sampling, index: EENS, equals: 128363.9706, within_std_errors: 4}
    - {method: state-sampling, index: LOLF, equals: 19.51239757, within_std_errors: 4}
    - {method: state-sampling, index: EVENT_DURATION, equals: 37.86689651, within_std_errors: 4}
    - {method: sequential-continuous, index: LOLP, equals: 0.08457806083, within_std_errors: 4}
    - {method: sequential-continuous, index: LOLE, equals: 738.8739394, within_std_errors: 4}
    - {method: sequential-continuous, index: EPNS, equals: 14.69367795, within_std_errors: 4}
    - {method: sequential-continuous, index: EENS, equals: 128363.9706, within_std_errors: 4}
    - {method: sequential-continuous, index: LOLF, equals: 19.51239757, within_std_errors: 4}
    - {method: sequential-continuous, index: EVENT_DURATION, equals: 37.86689651, within_std_errors: 4}
    - {method: sequential-continuous, index: LOLE, equals: 739.3, within_std_errors: 4}
    - {method: sequential-continuous, index: EENS, equals: 128100, within_std_errors: 4}
    - {method: sequential-continuous, index: LOLF, equals: 19.55, within_std_errors: 4}
    - {method: sequential-continuous, index: LOLE, statistic: sd, equals: 297.6, within_share: 0.05}
    - {method: sequential-continuous, index: EENS, statistic: sd, equals: 73850, within_share: 0.05}
    - {method: sequential-continuous, index: LOLF, statistic: sd, equals: 5.757, within_share: 0.05}
    - {method: sequential-continuous, index: LOSS_FREE_YEARS, equals: 0}
    - {method: sequential-continuous, index: LOLE, statistic: p90, equals: 1136, within_share: 0.05}
    - {method: sequential-continuous, index: LOLE, statistic: p95, equals: 1276, within_share: 0.05}
    - {method: sequential-continuous, index: LOLE, statistic: p99, equals: 1564, within_share: 0.05}
    - {method: sequential-continuous, index: EENS, statistic: p90, equals: 227200, within_share: 0.05}
    - {method: sequential-continuous, index: EENS, statistic: p95, equals: 268000, within_share: 0.05}
    - {method: sequential-continuous, index: EENS, statistic: p99, equals: 356400, within_share: 0.05}
    - {method: sequential-continuous, index: LOLF, statistic: p90, equals: 27, within: 1}
    - {method: sequential-continuous, index: LOLF, statistic: p95, equals: 29, within: 1}
    - {method: sequential-continuous, index: LOLF, statistic: p99, equals: 34, within: 1}
    - {method: sequential, index: LOLP, equals: 0.08457806083, within_std_errors: 4}
    - {method: sequential, index: LOLE, equals: 738.8739394, within_std_errors: 4}
    - {method: sequential, index: EPNS, equals: 14.69367795, within_std_errors: 4}
    - {method: sequential, index: EENS, equals: 128363.9706, within_std_errors: 4}
    - {method: sequential, index: LOLF, equals: 19.0209866, within_std_errors: 4}
  steps:
    exact:
      lolf_from_unit_failures: 19.51239757
      lolf_from_load_steps: 0
      sd_of_deficit_per_state_sample_mw: 64.84261403
