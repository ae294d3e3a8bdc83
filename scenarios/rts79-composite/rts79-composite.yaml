# Generation and transmission of the IEEE Reliability Test System together, with indices at every bus
#
# Data: Reliability Test System Task Force, "IEEE Reliability Test System", IEEE Transactions on
# Power Apparatus and Systems 98(6), 1979. It has no customers; those here are made up, at 400 per MW.
# For the long-term ratings, write under `branches`: columns: {rating_mva: long_term_rating_mva}
format: 1
title: Composite reliability of the IEEE Reliability Test System
author: The gridproof contributors
reference: Example RTS-79 composite
description: >
  How reliably do 32 units and 38 branches serve each of 17 loads, and how much of the risk is the network's?
  The limits below are examples, not those of any regulator.

systems:
  rts: &rts
    type: network
    description: The IEEE Reliability Test System (Task Force, 1979), with its normal ratings and its hourly load.
    base_mva: 100
    buses: data/buses.csv
    branches: {file: data/branches.csv}
    units: data/units.csv
    load_profile: {factors: {file: data/load.csv, column: factor}}
  branches-only:
    <<: *rts
    description: The same with units that never fail, to single out the weak spots of the network.
    units: {file: data/units.csv, set: {mttf_h: null, failure_rate_per_yr: 0}}

methods:
  sampled: {type: state-sampling, system: rts, importance: cross-entropy, precision: 0.02, seed: 1}
  years: {type: sequential, system: rts, years: 500, seed: 2}
  contingencies: {type: enumeration, system: branches-only, order: 2}

checks:
  - {name: Hours of lost load, method: sampled, index: LOLE, at_most: 12}
  - {name: Energy delivered, method: sampled, index: G, at_least: 0.9999}
  - {name: Interruptions of the average customer, method: years, index: SAIFI, at_most: 0.2}

outputs:
  formats: [pdf, html, csv]
