about: Working days and weekend days, each alone and as a week, scaled to a year.
source: Oboskalov 2002, sections 3.3.2.3 and 3.3.2.5
expect:
  values:
    - {method: working-day, index: LOLP, equals: 0.10002392, within_share: 1.0e-06}
    - {method: working-day, index: EPNS, equals: 8.70066811, within_share: 1.0e-06}
    - {method: working-day, index: EVENT_DURATION, equals: 4.26722048, within_share: 1.0e-06}
    - {method: working-day, index: LOLE, times: 365, equals: 876.209539, within_share: 1.0e-06}
    - {method: working-day, index: EENS, times: 365, equals: 76217.8527, within_share: 1.0e-06}
    - {method: working-day, index: LOLF, times: 365, equals: 205.334958, within_share: 1.0e-06}
    - {method: weekend-day, index: LOLP, equals: 0.00840700543, within_share: 1.0e-06}
    - {method: weekend-day, index: EPNS, equals: 0.753845726, within_share: 1.0e-06}
    - {method: weekend-day, index: EVENT_DURATION, equals: 10.4642229, within_share: 1.0e-06}
    - {method: weekend-day, index: LOLE, times: 365, equals: 73.6453676, within_share: 1.0e-06}
    - {method: weekend-day, index: EENS, times: 365, equals: 6603.68856, within_share: 1.0e-06}
    - {method: weekend-day, index: LOLF, times: 365, equals: 7.03782479, within_share: 1.0e-06}
    - {method: week, index: LOLP, equals: 0.0738476587, within_share: 1.0e-06}
    - {method: week, index: EPNS, equals: 6.43014743, within_share: 1.0e-06}
    - {method: week, index: EVENT_DURATION, equals: 4.35103196, within_share: 1.0e-06}
    - {method: week, index: LOLE, times: 52.142857142857146, equals: 646.90549, within_share: 1.0e-06}
    - {method: week, index: EENS, times: 52.142857142857146, equals: 56328.0915, within_share: 1.0e-06}
    - {method: week, index: LOLF, times: 52.142857142857146, equals: 148.678634, within_share: 1.0e-06}
  steps:
    working_day: {imbalance_mean_mw: -190, mean_deficit_mw: 86.9858742}
    weekend_day: {imbalance_mean_mw: -252.5, mean_deficit_mw: 89.6687568}
    week: {imbalance_mean_mw: -207.857143, mean_deficit_mw: 87.0731388}
