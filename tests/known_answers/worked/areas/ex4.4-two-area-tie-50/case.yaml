about: Two areas that help each other over one tie.
source: Oboskalov 2002, example 4.4
source_differs: wrong
expect:
  values:
    - {method: area-reduction, index: LOLP, at: area/A, equals: 0.0006033689, within_share: 1.0e-06, published: 0.00117}
    - {method: area-reduction, index: EPNS, at: area/A, equals: 0.0128249, within_share: 1.0e-06}
    - {method: area-reduction, index: LOLP, at: area/B, equals: 0.002549887, within_share: 1.0e-06}
    - {method: area-reduction, index: EPNS, at: area/B, equals: 0.05676109, within_share: 1.0e-06}
  steps:
    equivalent_generator_mw: [-50, -48, -40, -24, -8, 0]
    equivalent_generator_p: [0.6311424, 0.221184, 0.093696, 0.0073728, 0.018432, 0.0281728]
