about: RTS-GMLC with a quarter more load, of which some can be shifted. The targets are estimates too, so the errors of
  both count.
source: PRAS 0.8.0, examples/demand_response_walkthrough.jl
needs: [data/pras/rts.pras]
expect:
  values:
    - {method: sequential, index: EENS, equals: 5872, within_std_errors: 4, its_std_error: 37}
    - {method: sequential, index: LOLE, equals: 24.46, within_std_errors: 4, its_std_error: 0.1}
    - {method: sequential, index: UNREPAID_ENERGY, equals: 266.5, within_std_errors: 4, its_std_error: 1.9,
       published: 250}
    - {method: sequential, index: UNREPAID_HOURS, equals: 2.358, within_std_errors: 4, its_std_error: 0.014,
       published: 2.1}
