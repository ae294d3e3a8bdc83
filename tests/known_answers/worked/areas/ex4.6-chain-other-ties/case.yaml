about: The chain of example 4.6 with stronger and weaker ties.
source: Oboskalov 2002, example 4.6
source_differs: wrong
expect:
  values:
    - {method: ties-200-200, index: LOLP, at: area/A, equals: 0.003383202, within_share: 0.0001, published: 0.0034}
    - {method: ties-200-200, index: LOLP, at: area/B, equals: 0.001673583, within_share: 0.0001, published: 0.0024}
    - {method: ties-200-200, index: LOLP, at: area/C, equals: 0.008788707, within_share: 0.0001, published: 0.0088}
    - {method: ties-100-50, index: LOLP, at: area/A, equals: 0.02444141, within_share: 0.0001, published: 0.024}
    - {method: ties-100-50, index: LOLP, at: area/B, equals: 0.001388364, within_share: 0.0001, published: 0.002}
    - {method: ties-100-50, index: LOLP, at: area/C, equals: 0.1589717, within_share: 0.0001, published: 0.159}
