source: Oboskalov 2002, sections 2.2 and 2.3
source_differs: other data
inputs: {trials: 100000, trials_needed: {crude: 560048870, conditioned: 1439936.49, tilted: 6155.38818}}
expect:
  steps:
    smallest_state_probability: 9.53674316e-27
    event_probability: 2.85688538e-06
    expected_hits_crude: 0.285688538
    region_probability: 0.00257394033
published: {smallest_state_probability: 1.0e-26}
