# State diagrams of a unit that can run at half power, with constant rates and with wear
#
# The figures are made up for this example.
format: 1
title: A generating unit with a derated state
author: The gridproof contributors
reference: Example derated-unit

systems:
  unit:
    type: markov
    description: A 400 MW unit that supplies 300 MW. All rates are constant.
    demand_mw: 300
    states:
      - {id: full, capacity_mw: 400}
      - {id: derated, capacity_mw: 200}
      - {id: down, capacity_mw: 0}
    transitions: &transitions
      - {from: full, to: derated, rate_per_h: 0.001}
      - {from: full, to: down, rate_per_h: 0.0005}
      - {from: derated, to: full, rate_per_h: 0.02}
      - {from: derated, to: down, rate_per_h: 0.002}
      - {from: down, to: full, rate_per_h: 0.008}
      - {from: down, to: derated, rate_per_h: 0.002}
    groups:
      running: [full, derated]
      impaired: [derated, down]
  wearing-unit:
    type: markov
    description: The same unit with the same mean stays, but it wears while at full power and its repairs vary less.
    demand_mw: 300
    states:
      - {id: full, capacity_mw: 400, weibull_shape: 3}
      - {id: derated, capacity_mw: 200}
      - {id: down, capacity_mw: 0, weibull_shape: 2}
    transitions: *transitions

methods:
  constant-rates: {type: state-space, system: unit, times_h: [24, 168, 720]}
  with-wear: {type: state-space, system: wearing-unit, times_h: [24, 168, 720]}

checks:
  - {name: Time out of service, method: constant-rates, index: probability, at: state/down, at_most: 0.06}
  - {name: A week without failure after overhaul, method: with-wear, index: survival, at: hour/168, at_least: 0.95}
