about: A named standard cannot be applied to a system that has areas.
why: 'The tie covers either load, so load is lost only with both units out: probability 1e-6, LOLE 8760e-6 h, NEUE 1 ppm in each area.
  The standard is met.'
expect:
  values:
  - {method: m, index: LOLE, at: system, equals: 0.00876, within: 1e-08}
