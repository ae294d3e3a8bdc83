# Four interconnected areas: exact, simulated and screened, with two rules for sharing a shortfall
#
# The system is made up for this example.
format: 1
title: Adequacy of four interconnected areas
author: The gridproof contributors
reference: Example four-areas
description: >
  Three mainland areas in a row, and an island on one cable. The study asks what the ties are worth to each
  area, and how much the rule for sharing a shortfall matters. The limits below are examples.

systems:
  region:
    type: generation
    description: A made-up system. Each area has a working day and a weekend day of four steps.
    areas:
      North: {load: {daily_steps: {file: data/load.csv, where: {area: North}}}, customers: 400000}
      Centre: {load: {daily_steps: {file: data/load.csv, where: {area: Centre}}}, customers: 900000}
      South: {load: {daily_steps: {file: data/load.csv, where: {area: South}}}, customers: 550000}
      Island: {load: {daily_steps: {file: data/load.csv, where: {area: Island}}}, customers: 110000}
    units: data/units.csv
    ties:
      - {id: NC1, from: North, to: Centre, capacity_mw: 100, failure_rate_per_yr: 1, mttr_h: 12}
      - {id: NC2, from: North, to: Centre, capacity_mw: 100, failure_rate_per_yr: 1, mttr_h: 12}
      - {id: CS, from: Centre, to: South, capacity_mw: 250, reverse_capacity_mw: 150, failure_rate_per_yr: 1, mttr_h: 12}
      - {id: cable, from: South, to: Island, capacity_mw: 60, failure_rate_per_yr: 0.3, mttr_h: 700}

methods:
  exact: {type: area-reduction, system: region}
  simulated: {type: sequential, system: region, years: 5000, seed: 1}
  transitions: {type: transition-sampling, system: region, years: 5000, seed: 2}
  screened: {type: area-reduction, system: region, algorithm: two-moment}

variants:
  solidarity:
    methods:
      exact: {sharing: proportional}
      simulated: {sharing: proportional}

checks:
  - {name: Hours of lost load in each area, method: exact, at: area/*, index: LOLE, at_most: 24}
  - {name: Interruptions of the average customer, method: simulated, index: SAIFI, at_most: 1}
