about: Reclosings that end in a sustained interruption of the same customers are also counted as a momentary event.
why: Event A locks out and is no momentary event. Only B is one, which gives 100/1000.
expect:
  values:
  - {method: m, index: MAIFI_E, at: system, equals: 0.1, within: 1e-09}
  - {method: m, index: SAIFI, at: system, equals: 0.4, within: 1e-09}
