source: Oboskalov 2002, section 6.2.3
inputs: {N_A: -200, N_B: 100, N_C: 0}
expect:
  steps: {chord_flow_iterations: {0: 150}}
published: {chord_flow_iterations: {0: 150}}
