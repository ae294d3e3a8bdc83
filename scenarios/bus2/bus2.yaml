# Customer indices of four 11 kV feeders (RBTS Bus 2), and what would improve them
#
# Data: R. N. Allan, R. Billinton, I. Sjarief, L. Goel and K. S. So, IEEE Transactions on Power Systems 6(2), 1991,
# overhead lines. The spread of the repair times, the damage function and the limits are assumed for this example.
format: 1
title: Continuity of supply on the feeders of RBTS Bus 2
author: The gridproof contributors
reference: Example bus2

systems:
  bus2:
    type: feeder
    description: The distribution network at Bus 2 of the Roy Billinton Test System (Allan and others, 1991).
    sources: [SRC]
    components:
      - {id: line, failure_rate_per_km_yr: 0.065, mttr_h: 5, repair_distribution: lognormal, repair_sd_h: 2.5}
      - {id: transformer, failure_rate_per_yr: 0.015, mttr_h: 200, replacement_h: 10,
         repair_distribution: weibull, repair_sd_h: 100}
    sections: {file: data/sections.csv, set: {component: line}}
    devices: data/devices.csv
    load_points: data/load_points.csv
    ties:
      - {id: NO1, from: N6, to: N8, switching_h: 1}
      - {id: NO2, from: N12, to: N16, switching_h: 1}
    damage:
      - {duration_min: 1, cost_per_kw: 0.4}
      - {duration_h: 1, cost_per_kw: 8}
      - {duration_h: 8, cost_per_kw: 60}
      - {duration_h: 200, cost_per_kw: 700}

methods:
  predicted: {type: failure-effects, system: bus2}
  simulated: {type: sequential, system: bus2, years: 50000, seed: 1, statistics_at: [feeder]}

variants:
  spare-transformers: {systems: {bus2: {restoration: replacement}}}
  remote-switching:
    systems:
      bus2:
        devices: {set: {switching_h: 0.1}}
        ties: {set: {switching_h: 0.1}}
  no-ties: {systems: {bus2: {ties: []}}}
  no-fuses: {systems: {bus2: {devices: {where: {type: [breaker, disconnector]}}}}}

checks:
  - {name: Published SAIFI, method: predicted, index: SAIFI, equals: 0.248, within: 0.0005}
  - {name: Published SAIDI, method: predicted, index: SAIDI, equals: 3.61, within: 0.005}
  - {name: Published EENS, method: predicted, index: EENS, equals: 37.746, within: 0.0005}
  - {name: Published EENS with spares, method: predicted, variant: spare-transformers, index: EENS, equals: 8.844,
     within: 0.0005}
  - name: At most one year in five with SAIDI above 10 h
    method: simulated
    index: SAIDI
    statistic: share_above_10
    at_most: 0.2
