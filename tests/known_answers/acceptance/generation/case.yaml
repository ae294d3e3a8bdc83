about: Convolution, state sampling and sequential simulation on one node. A lone unit loses all of its load each time,
  so its SAIFI is 8760 / (990 + 10).
source: the worked cases of RTS-79 and of four units (Coroiu 2011, section 3.8)
format: pdf,html,csv
expect: {checks_met: true}
