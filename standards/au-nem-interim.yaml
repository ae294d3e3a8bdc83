title: Australian NEM interim reliability measure
source: Australian Energy Market Commission, media release on extending the interim reliability measure
date: in force to 2028
note: The limit is 0.0006 % of a region's yearly demand.
each_area: true
checks:
  - {name: unserved energy, index: NEUE, at_most: 6}
