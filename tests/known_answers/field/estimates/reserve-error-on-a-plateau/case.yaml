about: A simulated optimal reserve has a tiny standard error although another seed moves it by a whole unit's size.
why: The target is 26000/20000 = 1.3 h. From 10 to 60 MW added, LOLE is 8760 x P(3 or more of 6 out) = 1.3395 h, which is above
  it, so the optimum is 60 MW.
expect:
  warning: ['optimal capacity is known only to lie between 9\.9\d* and 6\d\.\d+ MW']
  interval_holds:
  - {method: m, index: firm_capacity_to_add, at: system, value: 60}
