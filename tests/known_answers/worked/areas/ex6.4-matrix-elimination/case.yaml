about: The matrix form of the elimination is the chain formula. A firm unit of 100 MW makes each load an imbalance.
source: Oboskalov 2002, example 6.4, tables 6.12-6.13
expect:
  steps: {action_moments: [26.2, 751.56]}
