about: A feeder reports more hours without supply than a year has, with exit code 0.
why: '65 x 40 x 5 = 13000 h > 8760 h: a rate per 1000 km typed per km. A scheme refuses a component that is out over 20 % of the time.'
expect:
  refusal: ["row '1'.* is out for 13.000 h a year, and a year has 8760 h"]
