about: Importance sampling learns only the commonest kind of loss, and stops on its precision without having drawn the rarer kind
  that carries most of the energy.
why: With q = 10/8770 and K ~ Binomial(10, 0.02) units out, EENS = 8760 x ((1-q) E[max(0, 700.5 - 110(10-K))] + q (0.5 + E[max(0,
  700 - 110(10-K))])) = 16.5437. Full enumeration gives the same.
expect:
  values:  # Within three times the precision asked for.
  - {method: m, index: EENS, at: system, equals: 16.5437, within: 0.5}
