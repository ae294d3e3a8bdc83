# Congestion and continuity of supply on six buses, with uncertain loads and outages of units
#
# Data: F. I. Coroiu, doctoral thesis on probabilistic models of supply continuity, Timișoara, 2011, section 4.3.
# The dispatch and the spread of the loads are inferred from its results; the voltage limits are our own.
format: 1
title: Congestion and continuity of supply on six buses
author: The gridproof contributors
reference: Example six-bus
description: >
  How likely is each line to carry more than 120 MW when loads stray and units fail, and which bus does that
  threaten most? The limits below are examples, not those of any regulator.

systems:
  grid: &grid
    type: network
    description: A 220 kV network with nine units and 505 MW of load (Coroiu, 2011).
    base_mva: 100
    buses: data/buses.csv
    branches: data/branches.csv
    units: data/units.csv
  day:
    <<: *grid
    description: The same through a day of five load levels.
    load_profile:
      levels:
        - {factor: 1.2, duration_h: 3}
        - {factor: 1.1, duration_h: 4}
        - {factor: 1.0, duration_h: 8}
        - {factor: 0.85, duration_h: 6}
        - {factor: 0.75, duration_h: 3}

methods:
  base-case: {type: power-flow, system: grid}
  mixture:
    <<: &congestion {type: probabilistic-flow, system: grid, outages: units, overload_on: active-power, plots: [branch/3-4]}
    algorithm: mixture
    joint: [2-5, 3-4]
  series: {<<: *congestion, algorithm: gram-charlier}
  sampled: {<<: *congestion, algorithm: sampling, sequence: sobol, samples: 65536}
  continuity: {type: continuity, system: day, outages: units}

checks:
  - {name: Overload of the busiest line, method: sampled, index: overload_probability, at: branch/3-4, at_most: 0.06}
  - {name: Energy delivered at bus 4, method: continuity, index: G, at: bus/4, at_least: 0.99}

outputs:
  formats: [pdf, html, csv]
