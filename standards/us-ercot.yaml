title: ERCOT reliability standard
source: 16 Texas Administrative Code, section 25.508
date: "2024"
note: >-
  Its third criterion, that the largest load shed stays below what can be rotated, is not checked here: add a check on
  PEAK_SHORTFALL with the amount that applies.
checks:
  - {name: frequency, index: LOLF, at_most: 0.1}
  - {name: duration, index: LONGEST_EVENT, statistic: p99, at_most: 12}
