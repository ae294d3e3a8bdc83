about: A column that is a field of the units table in one type of system is dropped without a warning in another, so one file
  describes two different fleets.
why: Only unit A is in service. It is out 100/(900+100) = 0.1 of the time, and the 40 MW load is then lost, so LOLE = 0.1 x 8760 =
  876 h.
expect:
  values:
  - {method: m, index: LOLE, at: system, equals: 876, within: 1e-06}
