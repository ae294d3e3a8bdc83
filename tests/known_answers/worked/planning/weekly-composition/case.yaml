about: A week that is given by its types of day.
source: Oboskalov 2002, sections 3.3.2.3 and 3.3.2.5
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.0738476587, within_share: 1.0e-06}
    - {method: convolution, index: EPNS, equals: 6.43014743, within_share: 1.0e-06}
    - {method: convolution, index: EVENT_DURATION, equals: 4.35103196, within_share: 1.0e-06}
