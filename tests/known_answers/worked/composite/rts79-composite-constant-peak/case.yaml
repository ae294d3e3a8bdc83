about: RTS-79 with its normal and its long-term ratings. The targets are estimates too, so the errors of both count.
source: constructed
expect:
  values:
    - {method: normal-ratings, index: LOLP, equals: 0.0846486, within_std_errors: 4, its_std_error: 2.6e-06}
    - {method: normal-ratings, index: EENS, equals: 128787, within_std_errors: 4, its_std_error: 1.6}
    - {method: long-term-ratings, index: LOLP, equals: 0.0846416, within_std_errors: 4, its_std_error: 2.0e-06}
    - {method: long-term-ratings, index: EENS, equals: 128786, within_std_errors: 4, its_std_error: 1.6}
    - {method: long-term-ratings, index: EENS_GENERATION, equals: 128716.6188, within_std_errors: 4}
