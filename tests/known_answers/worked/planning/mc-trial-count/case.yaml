source: Oboskalov 2002, section 2.1, equation 2.3
source_differs: wrong
inputs: {event_probability: 0.04, relative_error: 0.05, normal_quantile: 2}
expect:
  steps: {trials: 38400, expected_hits: 1536}
published: {trials: 380000}
