about: >-
  A DC line with proportional losses that runs backwards makes power, and nothing warns.
why: >-
  The loss is 0.1 x -50 MW. MATPOWER warns that the loss can be negative.
expect:
  warning: [DC line 1-2 makes 5 MW out of nothing]
