about: Independent elements in series.
source: Oboskalov 2002, section 1.2.3, table 1.4
expect:
  values:
    - {method: state-space, index: LOLP, equals: 0.00159813198, within: 1.0e-15, within_share: 1.0e-06}
  steps: {failure_rate_per_yr: 1.2}
published: {failure_rate_per_yr: 1.2}
