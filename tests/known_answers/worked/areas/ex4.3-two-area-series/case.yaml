about: Two areas that help each other over one tie.
source: Oboskalov 2002, example 4.3, table 4.2, section 4.3
expect:
  values:
    - {method: area-reduction-isolated, index: LOLP, at: area/A, equals: 0.004105472, within_share: 1.0e-06,
       published: 0.00411}
    - {method: area-reduction, index: LOLP, at: area/A, equals: 0.0005482302, within_share: 1.0e-06,
       published: 0.000548}
    - {method: area-reduction-isolated, index: EPNS, at: area/A, equals: 0.1608986, within_share: 1.0e-06}
    - {method: area-reduction, index: EPNS, at: area/A, equals: 0.01043606, within_share: 1.0e-06}
    - {method: area-reduction-isolated, index: LOLP, at: area/B, equals: 0.018848, within_share: 1.0e-06}
    - {method: area-reduction-isolated, index: EPNS, at: area/B, equals: 0.6288896, within_share: 1.0e-06}
    - {method: area-reduction, index: LOLP, at: area/B, equals: 0.001600932, within_share: 1.0e-06}
    - {method: area-reduction, index: EPNS, at: area/B, equals: 0.0354238, within_share: 1.0e-06}
