about: >-
  The optimal power flow lets the reactive power of a MATPOWER dispatchable load float, where the format holds its
  power factor.
why: >-
  Q = 0.75 P at the load, and 100 MVA at the sending end: P^2 + (0.75 P + 1)^2 = 100^2 gives P = 79.517 MW and a cost
  of -40 P. MATPOWER 8 gives -3180.697.
expect:
  values:
  - {method: m, index: cost, at: system, equals: -3180.697, within: 0.05}
