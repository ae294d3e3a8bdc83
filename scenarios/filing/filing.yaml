# One study across generation, transmission and distribution, with reinforcements and a standard to meet
#
# Data: Reliability Test System Task Force, "IEEE Reliability Test System", IEEE Transactions on Power Apparatus and
# Systems 98(6), 1979; and Bus 2 of R. N. Allan and others, IEEE Transactions on Power Systems 6(2), 1991.
# Joining the two, the customers of the grid's buses and the reinforcements are made up.
format: 1
title: Continuity of supply to a town, at all levels
author: The gridproof contributors
reference: Example filing
description: >
  A town of 1908 customers hangs on bus 6 of a 24-bus grid. How much of their time without supply comes from
  generation, from transmission and from their own feeders, and which reinforcements meet the standards?

systems:
  fleet:
    type: generation
    description: The units and the hourly load of the IEEE Reliability Test System (Task Force, 1979), on one node.
    units: grid/units.csv
    load: {series_mw: {file: grid/load.csv, column: load_mw}}
  grid:
    type: network
    description: The same units and load on the test system's network, with its normal ratings.
    base_mva: 100
    buses: grid/buses.csv
    branches: grid/branches.csv
    units: grid/units.csv
    load_profile: {factors: {file: grid/load.csv, column: factor}}
  town:
    type: feeder
    description: The four 11 kV feeders of RBTS Bus 2 (Allan and others, 1991), here supplied from bus 6 of the grid.
    sources: [SRC]
    components:
      - {id: line, failure_rate_per_km_yr: 0.065, mttr_h: 5}
      - {id: transformer, failure_rate_per_yr: 0.015, mttr_h: 200, replacement_h: 10}
    sections: {file: town/sections.csv, set: {component: line}}
    devices: town/devices.csv
    load_points: town/load_points.csv
    ties:
      - {id: NO1, from: N6, to: N8, switching_h: 1}
      - {id: NO2, from: N12, to: N16, switching_h: 1}

methods:
  generation: {type: convolution, system: fleet}
  composite: {type: sequential, system: grid, years: 2000, seed: 1}
  distribution: {type: failure-effects, system: town, supply: {from_method: composite, at: bus/6}}

variants:
  new-unit:
    description: A unit of 197 MW at bus 15
    systems:
      fleet: &fleet-with-unit
        units: {add: [{id: new, capacity_mw: 197, mttf_h: 950, mttr_h: 50}]}
      grid: &grid-with-unit
        units: {add: [{id: new, bus: 15, capacity_mw: 197, mttf_h: 950, mttr_h: 50}]}
  new-line:
    description: A second line from bus 7 to bus 8
    systems:
      grid:
        branches: {add: [{id: new, from: 7, to: 8, x_pu: 0.0614, rating_mva: 175, failure_rate_per_yr: 0.3, mttr_h: 10}]}
  spares:
    description: Spare transformers for the town
    systems:
      town: {restoration: replacement}
  plan:
    description: The new unit and the spares
    systems:
      fleet: *fleet-with-unit
      grid: *grid-with-unit
      town: {restoration: replacement}

checks:
  - {standard: gb, name: GB standard, method: generation, variant: plan}
  - {standard: customer-standard.yaml, name: Continuity, method: distribution, variant: plan}
  - {standard: customer-standard.yaml, name: Today, method: distribution, required: false}

outputs:
  formats: [pdf, html, csv, xlsx]
