about: Elements in series, as a supply chain.
source: Oboskalov 2002, section 1.2.3, table 1.4
expect:
  values:
    - {method: redundancy, index: CAIDI, over: 8760, equals: 0.00133333333, within: 1.0e-15, within_share: 1.0e-06,
       published: 0.00133}
    - {method: redundancy, index: C, equals: 0.998402556, within: 1.0e-15, within_share: 1.0e-06, published: 0.9984}
    - {method: redundancy, index: LOLP, equals: 0.00159744409, within: 1.0e-15, within_share: 1.0e-06}
    - {method: redundancy, index: SAIFI, equals: 1.19808307, within: 1.0e-15, within_share: 1.0e-06}
    - {method: redundancy-independent, index: LOLP, equals: 0.00159813198, within: 1.0e-15, within_share: 1.0e-06}
  steps: {failure_rate_per_yr: 1.2}
published: {failure_rate_per_yr: 1.2}
