about: Other ways of sampling must meet the exact indices.
source: constructed on Coroiu 2011, section 3.7.1
expect:
  values:
    - {method: transition-sampling, index: LOLP, equals: 0.059838, within_std_errors: 4}
    - {method: transition-sampling, index: LOLE, equals: 524.18088, within_std_errors: 4}
    - {method: transition-sampling, index: EPNS, equals: 2.475994, within_std_errors: 4}
    - {method: transition-sampling, index: EENS, equals: 21689.70744, within_std_errors: 4}
    - {method: transition-sampling, index: LOLF, equals: 2.06108392, within_std_errors: 4}
    - {method: transition-sampling, index: EVENT_DURATION, equals: 254.3229196, within_std_errors: 4}
