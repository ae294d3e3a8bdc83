about: The frequency and duration of shortfalls against a constant load.
source: Oboskalov 2002, section 3.3, example 3.1
source_differs: wrong
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.010368, within_share: 1.0e-06, published: 0.01}
    - {method: convolution, index: LOLF, equals: 0.1908576, within_share: 1.0e-06, published: 0.006}
    - {method: convolution, index: EPNS, equals: 0.10584, within_share: 1.0e-06}
    - {method: convolution, index: EVENT_DURATION, over: 24, equals: 19.8279765, within_share: 1.0e-06, published: 19.7}
    - {method: convolution, index: EVENT_DURATION, over: 8760, equals: 0.0543232232, within_share: 1.0e-06,
       published: 0.054}
