# Generation adequacy of the IEEE Reliability Test System, exact and simulated
#
# Data: Reliability Test System Task Force, "IEEE Reliability Test System", IEEE Transactions on
# Power Apparatus and Systems 98(6), 1979. data/load.csv is its weekly, daily and hourly profile
# multiplied out for a peak of 2850 MW: 52 weeks, beginning on a Monday.
format: 1
title: Generation adequacy of the IEEE Reliability Test System
author: The gridproof contributors
reference: Example RTS-79
description: >
  Can 32 generating units of 3405 MW in all serve an hourly load that peaks at 2850 MW? The study answers
  by an exact method and by two simulations. The limits below are examples, not those of any regulator.

systems:
  rts:
    type: generation
    description: The IEEE Reliability Test System (Task Force, 1979), without its network.
    units: data/units.csv
    load: {series_mw: {file: data/load.csv, column: load_mw}}

methods:
  exact: {type: convolution, system: rts}
  simulated: {type: sequential, system: rts, clock: continuous, years: 100000, seed: 1}
  sampled: {type: state-sampling, system: rts, precision: 0.02, seed: 2}

checks:
  - {name: Hours of lost load, method: exact, index: LOLE, at_most: 10}
  - {name: Energy delivered, method: exact, index: G, at_least: 0.9999}
  - {name: A bad year (one in twenty), method: simulated, index: LOLE, statistic: p95, at_most: 50}
  - {name: A stricter target, method: exact, index: LOLE, at_most: 3, required: false}

outputs:
  formats: [pdf, html, csv]
