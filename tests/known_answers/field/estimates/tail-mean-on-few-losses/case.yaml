about: At a place with only a few losses, tail means and ratios keep plain normal intervals, so a check is met that 
  should be undecided, and nothing warns.
why: CAIDI at b is its repair time, 10 h. Fewer than 5 % of the years have a loss, so CVaR95 is 20 x the mean of 0.01 
  h, which is 0.2.
expect:
  no_check_met: true
  warning: [Fewer than 10 losses, load_point/b]
  interval_holds: [{method: m, index: CAIDI, at: load_point/b, value: 10}]
