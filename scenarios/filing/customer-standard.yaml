title: Example continuity standard
source: Made up for this example
checks:
  - {name: interruptions, index: SAIFI, at_most: 0.32}
  - {name: time without supply, index: SAIDI, at_most: 1.2}
