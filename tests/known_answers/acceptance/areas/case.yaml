about: Interconnected areas by area reduction, state sampling and sequential simulation. The outages of the pair are so
  short that its hours are independent.
source: the worked cases chain3-normal and two-areas-one-line
format: pdf,html,csv
expect: {checks_met: true}
