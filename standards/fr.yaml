title: French security-of-supply criterion
source: Code de l'énergie, article D141-12-6, with the order of 5 August 2022
date: "2022"
note: >-
  This checks the hours of load shedding, with exceptional measures modelled as supply. The criterion also keeps recourse
  to those measures below 3 h a year, which needs a second study without them and is not checked here.
checks:
  - {name: load shedding, index: LOLE, at_most: 2}
