about: RTS-79 with its normal and its long-term ratings. The targets are estimates too, so the errors of both count.
source: Liu and others 2024
expect:
  values:
    - {method: normal-ratings, index: LOLP, equals: 0.00052777, within_std_errors: 4, its_std_error: 3.5e-06}
    - {method: normal-ratings, index: EENS, equals: 490.972, within_std_errors: 4, its_std_error: 1.9}
    - {method: long-term-ratings, index: LOLP, equals: 0.000475387, within_std_errors: 4, its_std_error: 1.4e-07}
    - {method: long-term-ratings, index: EENS, equals: 385.674, within_std_errors: 4, its_std_error: 0.15}
    - {method: long-term-ratings, index: EENS_GENERATION, equals: 383.8628035, within_std_errors: 4}
