# A synthetic interruption log, with major event days, set beside a forecast for the same network
#
# Nothing here is real: the network and its log are invented. The log has random faults, planned work and one ice storm.
format: 1
title: Recorded and predicted continuity in a synthetic valley, 2024
author: The gridproof contributors
reference: Example valley
description: >
  The log of 2024 is counted whole, and again without planned work and the ice storm, which the forecast does not
  cover. Counted so, the year is far better than the forecast: the log has 8 faults on the main lines, where the
  network's failure rate gives 16.6 a year. The limits below are examples.

systems:
  log:
    type: log
    description: A synthetic log of three years. The first two are the history for major event days.
    period: {from: 2024-01-01, to: 2024-12-31}
    time_zone: Europe/Bucharest
    records: data/synthetic-log.csv
    groups:
      - {id: North, customers: 1370}
      - {id: East, customers: 730}
      - {id: South, customers: 1120}
    demand_mwh: 16971
  network:
    type: feeder
    description: The three invented rural feeders that the log is about.
    sources: [Substation]
    components:
      - {id: line, failure_rate_per_km_yr: 0.12, mttr_h: 3.5, repair_distribution: lognormal, repair_sd_h: 1.75}
    sections: {file: data/sections.csv, set: {component: line}}
    devices: data/devices.csv
    load_points: data/load_points.csv

methods:
  recorded:
    type: recorded-indices
    system: log
    sustained: {over_min: 3}
    cemi_interruptions: 10
    celid_single_h: 8
    celid_total_h: 48
  ordinary:  # Only what the forecast covers.
    type: recorded-indices
    system: log
    sustained: {over_min: 3}
    exclude: {planned: true, cause: Ice storm}
    predicted: {from_method: forecast}
  forecast: {type: sequential, system: network, years: 20000, seed: 1, sustained: {over_min: 3}}

checks:
  - {name: SAIDI without major event days, method: recorded, index: SAIDI_WITHOUT_MED, at_most: 40}
  - {name: SAIFI of each feeder, method: ordinary, index: SAIFI, at: group/*, at_most: 15}
