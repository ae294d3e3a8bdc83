about: RTS-79 with its normal and its long-term ratings. The targets are estimates too, so the errors of both count.
source: constructed
expect:
  values:
    - {method: normal-ratings, index: LOLP, equals: 0.0012017, within_std_errors: 4, its_std_error: 6.5e-07}
    - {method: normal-ratings, index: EENS, equals: 1298.89, within_std_errors: 4, its_std_error: 0.78}
    - {method: long-term-ratings, index: LOLP, equals: 0.00107851, within_std_errors: 4, its_std_error: 1.4e-07}
    - {method: long-term-ratings, index: EENS, equals: 1178.76, within_std_errors: 4, its_std_error: 0.12}
    - {method: long-term-ratings, index: EENS_GENERATION, equals: 1176.29846, within_std_errors: 4}
