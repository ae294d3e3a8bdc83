title: Australian NEM reliability standard
source: Australian Energy Market Commission, media releases on unserved energy
date: undated
note: The limit is 0.002 % of a region's yearly demand.
each_area: true
checks:
  - {name: unserved energy, index: NEUE, at_most: 20}
