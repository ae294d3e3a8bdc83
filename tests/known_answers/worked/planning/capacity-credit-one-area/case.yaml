about: The capacity credit of a unit of 10 MW, exact and simulated.
source: PRAS 0.8.0, PRASCapacityCredits.jl/test/runtests.jl
expect:
  values:
    - {method: capacity-credit, index: ELCC, equals: 7.3738, within: 0.001}
    - {method: capacity-credit, index: EFC, equals: 8.2376, within: 0.001}
    - {method: capacity-credit, table: risk-with-addition, column: EENS, equals: [1.59, 0.2418], within: 0.001}
    - {method: capacity-credit-years-10000, index: ELCC, equals: 7.3738, within_std_errors: 4}
    - {method: capacity-credit-years-10000, index: EFC, equals: 8.2376, within_std_errors: 4}
