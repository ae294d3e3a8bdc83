source: Oboskalov 2002, section 2.5
inputs: {load_mw: [500, 300, 200], available_mw: [400, 360, 150]}
expect:
  steps: {proportional_mw: [45, 27, 18], own_load_first_mw: [60, 0, 30]}
