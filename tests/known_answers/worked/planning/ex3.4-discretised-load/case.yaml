about: A normal load in cells of 50 MW, with its tails folded into the end cells.
source: Oboskalov 2002, section 3.3.1, example 3.4, table 3.6
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.255624101, within_share: 1.0e-06}
    - {method: convolution, index: EPNS, equals: 17.1207195, within_share: 1.0e-06}
