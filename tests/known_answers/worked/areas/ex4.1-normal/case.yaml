about: One area against a normal load.
source: Oboskalov 2002, example 4.1
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.2785279, within_share: 0.0001}
    - {method: convolution, index: EPNS, equals: 14.66272, within_share: 0.0001, published: 14.66}
