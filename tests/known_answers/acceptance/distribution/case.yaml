about: Radial feeders by failure effects and by simulation, with variants; a state diagram; optimal redundancy at
  assumed prices.
source: the worked cases of RBTS Bus 2 (Allan and others 1991), markov-derated-unit and Laboratory text 13, section 13.4
format: pdf,html,csv
expect: {checks_met: true}
