about: What two areas do to the third, and what passes over the ties in each state.
source: Oboskalov 2002, section 6.1.5, table 6.7
source_differs: wrong
inputs:
  share_of_generation: {A: 0.41, B: 0.59}
  share_of_load: {A: 0.59, B: 0.41}
  N_C_rows: [-100, -90, -80, -70, -60, -50, -40, -30, -20, -10, 0, 10, 20]
expect:
  steps:
    injection_B: [-50, -50, -47.2, -41.3, -35.4, -29.5, -23.6, -17.7, -11.8, -5.9, 0, 4.1, 8.2]
    capacity_BA: [0, 10, 17.2, 21.3, 25.4, 29.5, 33.6, 37.7, 41.8, 45.9, 50, 45.9, 41.8]
    capacity_AB: [0, 0, 2.8, 8.7, 14.6, 20.5, 26.4, 32.3, 38.2, 44.1, 50, 44.1, 38.2]
    action_on_B: [-13.84354, 849.1379]
    action_on_A: [-0.5183341, 759.0699]
published:
  injection_B: [-50, -50, -47.2, -41.3, -35.4, -29.5, -23.6, -17.7, -11.8, -5.9, 0, 4.1, 8.2]
  capacity_BA: [0, 10, 17.2, 21.3, 25.4, 29.5, 33.6, 37.7, 41.8, 45.9, 50, 45.9, 41.8]
  capacity_AB: [0, 0, 2.8, 8.7, 14.6, 20.5, 26.4, 32.3, 38.2, 44.1, 50, 44.1, 38.2]
  action_on_B: [-7.48, 897]
  action_on_A: [4.31, 760]
