# A two-transformer substation with automatic transfer, and its auxiliary supply as a block diagram
#
# The figures are made up for this example.
format: 1
title: Continuity of supply at a 110/20 kV substation
author: The gridproof contributors
reference: Example substation

systems:
  station:
    type: scheme
    description: Two circuits on shared towers, each with a transformer and a busbar. The coupler closes by itself.
    sources: [grid]
    switching_h: 1
    components: data/components.csv
    common_modes:
      - {id: towers, failure_rate_per_yr: 0.02, mttr_h: 12}
    load_points:
      - {id: town, node: A, customers: 5200, average_kw: 7500}
      - {id: works, node: B, customers: 300, average_kw: 9000}
  auxiliaries:
    type: scheme
    description: Either feed supplies the switchboard, and two of the three rectifiers carry the load.
    components:
      - {id: feed-1, failure_rate_per_yr: 0.5, mttr_h: 6}
      - {id: feed-2, failure_rate_per_yr: 0.5, mttr_h: 6}
      - {id: board, type: busbar, failure_rate_per_yr: 0.002, mttr_h: 8}
      - {id: R1, failure_rate_per_yr: 0.3, mttr_h: 48}
      - {id: R2, failure_rate_per_yr: 0.3, mttr_h: 48}
      - {id: R3, failure_rate_per_yr: 0.3, mttr_h: 48}
    blocks:
      series:
        - parallel: [feed-1, feed-2]
        - board
        - {at_least: 2, of: [R1, R2, R3]}
    load_points: [{id: controls, average_kw: 12}]

methods:
  supply: {type: cut-sets, system: station}
  controls: {type: cut-sets, system: auxiliaries}

checks:
  - {name: Time without supply, method: supply, index: SAIDI, at: load_point/*, at_most: 1}
  - {name: Interruptions that await a repair, method: supply, index: SAIFI, at: restoration/repair, at_most: 0.1}
