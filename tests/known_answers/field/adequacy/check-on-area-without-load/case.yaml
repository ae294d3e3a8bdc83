about: A limit on NEUE in every area can never be met if one area has no load.
why: The hub demands nothing and so loses nothing; Land loses 10 ppm. The run must exit with 0.
expect:
  values:
  - {method: m, index: NEUE, at: area/Land, equals: 10.0, within: 0.05}
