about: Other ways of sampling must meet the exact indices.
source: Martins 2023, tables 4, 6
expect:
  values:
    - {method: state-sampling, index: LOLP, equals: 0.08457806083, within_std_errors: 4}
    - {method: state-sampling, index: LOLE, equals: 738.8739394, within_std_errors: 4}
    - {method: state-sampling, index: EPNS, equals: 14.69367795, within_std_errors: 4}
    - {method: state-sampling, index: EENS, equals: 128363.9706, within_std_errors: 4}
    - {method: state-sampling, index: LOLF, equals: 19.51239757, within_std_errors: 4}
    - {method: state-sampling, index: EVENT_DURATION, equals: 37.86689651, within_std_errors: 4}
