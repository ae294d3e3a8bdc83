about: The outages of the base unit are the periods of need, which take a sixth of the time.
source: constructed on Coroiu 2011, section 3.4.2
expect:
  values:
    - {method: convolution, index: LOLP, over: 0.16666666666666666, equals: 0.09819639279, within_share: 1.0e-08}
    - {method: sequential, index: LOLP, over: 0.16666666666666666, equals: 0.0984, within_std_errors: 4}
