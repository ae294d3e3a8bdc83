about: The probability that each line of the six-bus system is overloaded.
source: Coroiu 2011, table 5.1
expect:
  values:
    - {method: probabilistic-flow, index: overload_probability, at: branch/1-2, equals: 0.0184574, within: 1.0e-12,
       within_share: 0.001, published: 0.0185}
    - {method: probabilistic-flow, index: overload_probability, at: branch/1-3, equals: 0.000192866, within: 1.0e-12,
       within_share: 0.001, published: 0.000187}
    - {method: probabilistic-flow, index: overload_probability, at: branch/2-4, equals: 0.000125726, within: 1.0e-12,
       within_share: 0.001, published: 9.39e-05}
    - {method: probabilistic-flow, index: overload_probability, at: branch/2-5, equals: 0.0038777, within: 1.0e-12,
       within_share: 0.001, published: 0.0041}
    - {method: probabilistic-flow, index: overload_probability, at: branch/3-4, equals: 0.0549155, within: 1.0e-12,
       within_share: 0.001, published: 0.0533}
    - {method: probabilistic-flow, index: overload_probability, at: branch/4-6, equals: 3.93126e-15, within: 1.0e-12,
       within_share: 0.001, published: 0}
    - {method: probabilistic-flow, index: overload_probability, at: branch/5-6, equals: 0, within: 1.0e-12,
       within_share: 0.001, published: 0}
