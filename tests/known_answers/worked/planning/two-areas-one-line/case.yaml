about: The outages are so short that the steps are independent. The source counts a line that is down as fully used,
  which adds 0.1.
source: PRAS 0.8.1, test1
expect:
  values:
    - {method: area-reduction, index: LOLE, equals: 0.19, within: 1.0e-06, published: 0.19}
    - {method: area-reduction, index: EENS, equals: 0.647, within: 1.0e-06, published: 0.647}
    - {method: area-reduction, index: LOLP, at: area/A, equals: 0.1, within: 1.0e-06, published: 0.1}
    - {method: area-reduction, index: LOLP, at: area/B, equals: 0.1, within: 1.0e-06, published: 0.1}
    - {method: area-reduction, index: EENS, at: area/A, equals: 0.314, within: 1.0e-06, published: 0.314}
    - {method: area-reduction, index: EENS, at: area/B, equals: 0.333, within: 1.0e-06, published: 0.333}
    - {method: area-reduction, index: TIE_FLOW, at: tie/X, equals: 0.081, within: 1.0e-06, published: 0.081}
    - {method: area-reduction, index: TIE_UTILISATION, at: tie/X, plus: 0.1, equals: 0.231625, within: 1.0e-06,
       published: 0.231625}
    - {method: sequential, index: LOLE, equals: 0.19, within_std_errors: 4, published: 0.19}
    - {method: sequential, index: EENS, equals: 0.647, within_std_errors: 4, published: 0.647}
    - {method: sequential, index: LOLP, at: area/A, equals: 0.1, within_std_errors: 4, published: 0.1}
    - {method: sequential, index: LOLP, at: area/B, equals: 0.1, within_std_errors: 4, published: 0.1}
    - {method: sequential, index: EENS, at: area/A, equals: 0.314, within_std_errors: 4, published: 0.314}
    - {method: sequential, index: EENS, at: area/B, equals: 0.333, within_std_errors: 4, published: 0.333}
    - {method: sequential, index: TIE_FLOW, at: tie/X, equals: 0.081, within_std_errors: 4, published: 0.081}
