# Static security under two wind farms, by point estimates over an optimal power flow (needs gridproof[opf])
#
# Data: the network is that of F. I. Coroiu, doctoral thesis, Timișoara, 2011, section 4.3. The costs, the voltage
# limits and the wind farms are made up. The method is that of H. Sharifzadeh, N. Amjady and M. Gholamifard.
format: 1
title: Static security under wind
author: The gridproof contributors
reference: Example wind security
description: >
  What do two wind farms do to the cost, the voltages and the margins of a network that is redispatched in every
  state? Five solutions answer, and a hundred check them. The limits below are examples.

systems:
  windy:
    type: network
    description: Six buses with 505 MW of load and 220 MW of wind.
    base_mva: 100
    buses: data/buses.csv
    branches: data/branches.csv
    units: data/units.csv
    wind_farms:
      rows:
        - {id: coast, bus: 3, capacity_mw: 140, weibull_shape: 2, weibull_scale_m_s: 10}
        - {id: hills, bus: 5, capacity_mw: 80, weibull_shape: 2.2, weibull_scale_m_s: 8}
      set: {cut_in_m_s: 3, rated_m_s: 12, cut_out_m_s: 25}

methods:
  hong: {type: probabilistic-flow, system: windy, solver: opf, algorithm: point-estimate}
  integral: {type: probabilistic-flow, system: windy, solver: opf, algorithm: quadrature, nodes: 8}

checks:
  - {name: Mean margin of the branches, method: integral, index: TSAM, at_least: 50}
  - {name: Margin in a bad hour, method: integral, index: TSAM, statistic: p5, at_least: 45}

outputs:
  formats: [pdf, html, csv]
