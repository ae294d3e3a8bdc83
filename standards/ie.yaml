title: Irish adequacy standard
source: EirGrid, announcement of 7 October 2024
date: "2024"
checks:
  - {name: loss of load, index: LOLE, at_most: 3}
