about: Two parallel lines with maintenance and a common mode.
source: constructed
expect:
  values:
    - {method: cut-sets, index: SAIFI, at: event/second-order, equals: 0.000570776256, within_share: 1.0e-06}
    - {method: cut-sets, index: CAIDI, at: event/second-order, equals: 5, within_share: 1.0e-06}
    - {method: cut-sets, index: SAIDI, at: event/second-order, equals: 0.00285388128, within_share: 1.0e-06}
    - {method: cut-sets, index: SAIFI, at: event/maintenance-overlap, equals: 0.000913242009, within_share: 1.0e-06}
    - {method: cut-sets, index: CAIDI, at: event/maintenance-overlap, equals: 4.44444444, within_share: 1.0e-06}
    - {method: cut-sets, index: SAIDI, at: event/maintenance-overlap, equals: 0.00405885337, within_share: 1.0e-06}
    - {method: cut-sets, index: SAIFI, equals: 0.0514840183, within_share: 1.0e-06}
    - {method: cut-sets, index: CAIDI, equals: 14.701897, within_share: 1.0e-06}
    - {method: cut-sets, index: SAIDI, equals: 0.756912735, within_share: 1.0e-06}
