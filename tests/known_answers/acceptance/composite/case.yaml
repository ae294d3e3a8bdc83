about: Composite reliability by state sampling and sequential simulation.
source: the worked cases of RTS-79 in worked/composite
format: pdf,html,csv
expect: {checks_met: true}
