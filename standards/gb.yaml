title: Great Britain reliability standard
source: Electricity Capacity Regulations 2014 (SI 2014/2043), regulation 6
date: "2014"
note: Voltage reduction and emergency actions count as loss of load, so they must not be modelled as supply.
checks:
  - {name: loss of load, index: LOLE, at_most: 3}
