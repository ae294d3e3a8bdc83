# Four units against five load levels, small enough to check by hand
#
# Data: F. I. Coroiu, doctoral thesis on probabilistic models of supply continuity, Timișoara, 2011,
# sections 3.7 and 3.8. The thesis gives the share of each level; their order is chosen here.
format: 1
title: Continuity of supply from four generating units
author: The gridproof contributors
reference: Example four-units

systems:
  plant:
    type: generation
    description: The four-unit system of Coroiu (2011).
    units: data/units.csv
    load:
      levels:
        - {load_mw: 280, duration_h: 876}
        - {load_mw: 238, duration_h: 876}
        - {load_mw: 224, duration_h: 1752}
        - {load_mw: 196, duration_h: 1752}
        - {load_mw: 140, duration_h: 3504}

methods:
  exact: {type: convolution, system: plant}
  simulated: {type: sequential, system: plant, precision: 0.005, seed: 1}

checks:
  - {name: Published C, method: exact, index: C, equals: 0.940162, within: 0.000001}
  - {name: Published G, method: exact, index: G, equals: 0.987091, within: 0.000001}
