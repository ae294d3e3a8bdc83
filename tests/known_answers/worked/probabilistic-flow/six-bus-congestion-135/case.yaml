about: The probability that each line of the six-bus system is overloaded.
source: Coroiu 2011, table 5.1
expect:
  values:
    - {method: probabilistic-flow, index: overload_probability, at: branch/1-2, equals: 0.0112289, within: 1.0e-12,
       within_share: 0.001, published: 0.0112}
    - {method: probabilistic-flow, index: overload_probability, at: branch/1-3, equals: 3.98358e-05, within: 1.0e-12,
       within_share: 0.001, published: 3.65e-05}
    - {method: probabilistic-flow, index: overload_probability, at: branch/2-4, equals: 4.46635e-07, within: 1.0e-12,
       within_share: 0.001, published: 2.44e-07}
    - {method: probabilistic-flow, index: overload_probability, at: branch/2-5, equals: 0.000109555, within: 1.0e-12,
       within_share: 0.001, published: 0.00012}
    - {method: probabilistic-flow, index: overload_probability, at: branch/3-4, equals: 0.0139519, within: 1.0e-12,
       within_share: 0.001, published: 0.0132}
    - {method: probabilistic-flow, index: overload_probability, at: branch/4-6, equals: 0, within: 1.0e-12,
       within_share: 0.001, published: 0}
    - {method: probabilistic-flow, index: overload_probability, at: branch/5-6, equals: 0, within: 1.0e-12,
       within_share: 0.001, published: 0}
