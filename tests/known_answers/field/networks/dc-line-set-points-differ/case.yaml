about: >-
  Where two DC lines hold one bus at different voltages, the order of their ids decides, without a warning.
why: >-
  The last row of the file decides, as for units. MATPOWER 8 with toggle_dcline gives 0.97 pu.
expect:
  values:
  - {method: m, index: voltage, at: bus/3, equals: 0.97, within: 1e-09}
  warning: [bus 3.*0\.97]
