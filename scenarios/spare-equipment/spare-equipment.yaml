# How many cables, bays and transformers pay for one consumer
#
# The rates are typical of 20 kV equipment. The prices and damages are made up for this example.
format: 1
title: Spare equipment for a 20 kV consumer
author: The gridproof contributors
reference: Example spare-equipment

systems:
  supply:
    type: supply-chain
    description: A 75 kVA consumer behind 1.5 km of cable and a transformer. Each cable needs a bay of its own.
    demand_kw: 67.5
    power_factor: 0.9
    stages:
      set: {max_copies: 3}
      rows:
        - {id: line-bay, failure_rate_per_yr: 0.013, mttr_h: 13, investment: 60000, upkeep_rate: 0.03}
        - {id: cable, failure_rate_per_yr: 0.39, mttr_h: 67, investment: 225000, upkeep_rate: 0.02,
           resistance_ohm: 0.48, voltage_kv: 20}
        - {id: transformer-bay, failure_rate_per_yr: 0.0022, mttr_h: 17, investment: 20000, upkeep_rate: 0.03}
        - {id: transformer}
    types:
      set: {stage: transformer, rating_kva: 100}
      rows:
        - {type: oil, failure_rate_per_yr: 0.013, mttr_h: 133, investment: 25000, upkeep_rate: 0.04,
           no_load_loss_kw: 0.21, rated_load_loss_kw: 1.75}
        - {type: dry, failure_rate_per_yr: 0.006, mttr_h: 120, investment: 42000, upkeep_rate: 0.01,
           no_load_loss_kw: 0.28, rated_load_loss_kw: 1.8}
    equal_copies: [[line-bay, cable]]

methods:
  economic:
    type: redundancy
    system: supply
    objective: annual-cost
    payback_yr: 10
    loss_cost_per_kw_yr: 1500
    damage_per_kwh: 40
    damage_per_interruption: 10000
  to-standard: {type: redundancy, system: supply, objective: investment, min_G: 0.99999, max_interruptions_per_yr: 0.1}
  on-budget: {type: redundancy, system: supply, objective: reliability, max_investment: 360000}

checks:
  - {name: At most one interruption in ten years, method: economic, index: SAIFI, at_most: 0.1}
