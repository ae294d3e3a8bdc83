about: A unit with a derated state. Weibull sojourn times with the same means must give the same indices.
source: constructed on Coroiu 2011, section 3.4.2
expect:
  values:
    - {method: exponential, index: probability, at: state/full, equals: 0.9, within_share: 1.0e-08}
    - {method: exponential, index: probability, at: state/derated, equals: 0.04583333333, within_share: 1.0e-08}
    - {method: exponential, index: probability, at: state/down, equals: 0.05416666667, within_share: 1.0e-08}
    - {method: exponential, index: mean_stay, at: state/full, equals: 666.6666667, within_share: 1.0e-08}
    - {method: exponential, index: mean_stay, at: state/derated, equals: 45.45454545, within_share: 1.0e-08}
    - {method: exponential, index: mean_stay, at: state/down, equals: 100, within_share: 1.0e-08}
    - {method: exponential, index: visits, at: state/full, equals: 11.826, within_share: 1.0e-08}
    - {method: exponential, index: visits, at: state/derated, equals: 8.833, within_share: 1.0e-08}
    - {method: exponential, index: visits, at: state/down, equals: 4.745, within_share: 1.0e-08}
    - {method: exponential, index: mean_capacity, equals: 369.1666667, within_share: 1.0e-08}
    - {method: weibull, index: probability, at: state/full, equals: 0.9, within_share: 1.0e-08}
    - {method: weibull, index: probability, at: state/derated, equals: 0.04583333333, within_share: 1.0e-08}
    - {method: weibull, index: probability, at: state/down, equals: 0.05416666667, within_share: 1.0e-08}
    - {method: weibull, index: mean_stay, at: state/full, equals: 666.6666667, within_share: 1.0e-08}
    - {method: weibull, index: mean_stay, at: state/derated, equals: 45.45454545, within_share: 1.0e-08}
    - {method: weibull, index: mean_stay, at: state/down, equals: 100, within_share: 1.0e-08}
    - {method: weibull, index: visits, at: state/full, equals: 11.826, within_share: 1.0e-08}
    - {method: weibull, index: visits, at: state/derated, equals: 8.833, within_share: 1.0e-08}
    - {method: weibull, index: visits, at: state/down, equals: 4.745, within_share: 1.0e-08}
    - {method: weibull, index: mean_capacity, equals: 369.1666667, within_share: 1.0e-08}
