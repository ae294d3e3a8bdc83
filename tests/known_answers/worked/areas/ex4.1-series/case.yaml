about: One area against a normal load.
source: Oboskalov 2002, example 4.1, table 4.1
source_differs: wrong
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.2556238, within_share: 0.0001, published: 0.306}
    - {method: convolution, index: EPNS, equals: 16.4454, within_share: 0.0001, published: 16.385}
