about: Two areas that help each other over one tie.
source: Oboskalov 2002, example 4.4
expect:
  values:
    - {method: area-reduction, index: LOLP, at: area/A, equals: 0.001169519, within_share: 1.0e-06, published: 0.00117}
    - {method: area-reduction, index: EPNS, at: area/A, equals: 0.01409842, within_share: 1.0e-06}
