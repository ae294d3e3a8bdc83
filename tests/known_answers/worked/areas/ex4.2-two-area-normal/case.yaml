about: Two areas by their means and variances.
source: Oboskalov 2002, example 4.2
source_differs: wrong
expect:
  values:
    - {method: area-reduction, index: LOLP, at: area/A, equals: 0.005932493, within_share: 0.0001, published: 0.0035}
  steps:
    N_A: [-125, 4985]
    N_B: [-100, 3313.28]
    lolp_A_isolated: 0.03832822
    deficit_A_isolated: [1.085431, 54.20917]
    epns_B_isolated: 0.960706
    equivalent_generator_B: [-100.9607, 3079.884]
    N_A_assisted: [-225.9607, 8064.884]
    deficit_A: [0.1711855, 9.134361]
published:
  N_A: [-125, 4985]
  N_B: [-100, 3313]
  lolp_A_isolated: 0.0383
  deficit_A_isolated: [1.086, 54.2]
  epns_B_isolated: 1.086
  equivalent_generator_B: [-101, 3080]
  N_A_assisted: [-226, 8065]
  deficit_A: [0.17, 9.1]
