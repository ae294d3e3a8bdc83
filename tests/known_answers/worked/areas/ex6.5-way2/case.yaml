about: Area B with the help of C alone.
source: Oboskalov 2002, example 6.5, way 2
expect:
  values:
    - {method: two-moment, index: LOLP, at: area/B, equals: 0.3574934, within_share: 0.0001, published: 0.357}
    - {method: exact, index: LOLP, at: area/B, equals: 0.3535782, within_share: 0.0001}
