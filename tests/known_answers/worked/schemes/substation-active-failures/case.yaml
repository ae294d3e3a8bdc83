about: A substation with active failures and stuck breakers.
source: constructed
expect:
  values:
    - {method: cut-sets, index: SAIFI, at: event/first-order, equals: 0.02, within_share: 1.0e-06}
    - {method: cut-sets, index: CAIDI, at: event/first-order, equals: 4, within_share: 1.0e-06}
    - {method: cut-sets, index: SAIDI, at: event/first-order, equals: 0.08, within_share: 1.0e-06}
    - {method: cut-sets, index: SAIFI, at: event/second-order, equals: 0.000350319635, within_share: 1.0e-06}
    - {method: cut-sets, index: CAIDI, at: event/second-order, equals: 39.1428571, within_share: 1.0e-06}
    - {method: cut-sets, index: SAIDI, at: event/second-order, equals: 0.0137125114, within_share: 1.0e-06}
    - {method: cut-sets, index: SAIFI, at: event/active-failure, equals: 0.04, within_share: 1.0e-06}
    - {method: cut-sets, index: CAIDI, at: event/active-failure, equals: 1, within_share: 1.0e-06}
    - {method: cut-sets, index: SAIDI, at: event/active-failure, equals: 0.04, within_share: 1.0e-06}
    - {method: cut-sets, index: SAIFI, at: event/stuck-breaker, equals: 0.004, within_share: 1.0e-06}
    - {method: cut-sets, index: CAIDI, at: event/stuck-breaker, equals: 1, within_share: 1.0e-06}
    - {method: cut-sets, index: SAIDI, at: event/stuck-breaker, equals: 0.004, within_share: 1.0e-06}
    - {method: cut-sets, index: SAIFI, equals: 0.0643503196, within_share: 1.0e-06}
    - {method: cut-sets, index: CAIDI, equals: 2.14004394, within_share: 1.0e-06}
    - {method: cut-sets, index: SAIDI, equals: 0.137712511, within_share: 1.0e-06}
  steps: {first_order: {events: 2}, second_order: {events: 9}, active: {events: 4}, stuck_breaker: {events: 4}}
