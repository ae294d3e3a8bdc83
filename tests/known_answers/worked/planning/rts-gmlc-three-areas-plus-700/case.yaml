about: RTS-GMLC with 700 MW more in each area. The targets are estimates too, so the errors of both count.
source: PRAS 0.8.0, examples/pras_walkthrough.jl
needs: [data/pras/rts.pras]
expect:
  values:
    - {method: sequential, index: EENS, equals: 26351, within_std_errors: 4, its_std_error: 84}
    - {method: sequential, index: LOLE, equals: 86.49, within_std_errors: 4, its_std_error: 0.17}
    - {method: sequential, index: NEUE, equals: 469.7, within_std_errors: 4, its_std_error: 1.4972687411836048,
       published: 470}
