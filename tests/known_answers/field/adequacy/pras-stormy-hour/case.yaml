about: Outage probabilities of a .pras file that vary by step are understated where failure and repair add up to more than 1.
why: 'The unit is up until step 3, fails there with probability 0.5, and is surely repaired in step 4 (PRAS, randtransitiontime): 0.5
  h and 5 MWh.'
expect:
  values:
  - {method: m, index: LOLE, at: system, equals: 0.5, within: 0.015}
