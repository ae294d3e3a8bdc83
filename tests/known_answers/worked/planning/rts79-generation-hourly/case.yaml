about: Other ways of sampling must meet the exact indices.
source: Billinton and Allan 1996, appendix 2, tables 5, 7
expect:
  values:
    - {method: transition-sampling, index: LOLP, equals: 0.001075340601, within_std_errors: 4}
    - {method: transition-sampling, index: LOLE, equals: 9.394175489, within_std_errors: 4, published: 9.39418}
    - {method: transition-sampling, index: EPNS, equals: 0.134649549, within_std_errors: 4}
    - {method: transition-sampling, index: EENS, equals: 1176.29846, within_std_errors: 4, published: 1176}
    - {method: transition-sampling, index: LOLF, equals: 2.019674696, within_std_errors: 4}
    - {method: transition-sampling, index: EVENT_DURATION, equals: 4.651330983, within_std_errors: 4}
    - {method: state-sampling, index: LOLP, equals: 0.001075340601, within_std_errors: 4}
    - {method: state-sampling, index: LOLE, equals: 9.394175489, within_std_errors: 4, published: 9.39418}
    - {method: state-sampling, index: EPNS, equals: 0.134649549, within_std_errors: 4}
    - {method: state-sampling, index: EENS, equals: 1176.29846, within_std_errors: 4, published: 1176}
    - {method: state-sampling, index: LOLF, equals: 2.019674696, within_std_errors: 4}
    - {method: state-sampling, index: EVENT_DURATION, equals: 4.651330983, within_std_errors: 4}
