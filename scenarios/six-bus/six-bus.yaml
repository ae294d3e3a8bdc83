# Congestion and continuity of supply on a six-bus network
#
# Data: F. I. Coroiu, doctoral thesis on probabilistic models of supply continuity, Timișoara, 2011, section 4.3.
# The dispatch and the spread of the loads are inferred from its results; the voltage limits are our own.
format: 1
title: Congestion and continuity of supply on six buses
author: The gridproof contributors
reference: Example six-bus

systems:
  grid:
    type: network
    description: A 220 kV network with nine units and 505 MW of load (Coroiu, 2011).
    base_mva: 100
    buses: data/buses.csv
    branches: data/branches.csv
    units: data/units.csv

methods:
  base-case: {type: power-flow, system: grid}

checks:
  - {name: Margin on every line, method: base-case, index: stability_margin, at: branch/*, at_least: 10}
