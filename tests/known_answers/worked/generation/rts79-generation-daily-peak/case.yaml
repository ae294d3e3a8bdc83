about: The days of a year on which the peak load is not met.
source: Billinton and Allan 1996, appendix 2
expect:
  values:
    - {method: convolution, index: LOLE_DAILY_PEAK, equals: 1.368862906, within: 5.0e-06, published: 1.36886}
