about: Probabilistic power flow and continuity of buses.
source: the worked cases of the six-bus system (Coroiu 2011, chapter 5)
format: pdf,html,csv
expect: {checks_met: true}
