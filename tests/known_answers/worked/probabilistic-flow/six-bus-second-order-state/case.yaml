source: Coroiu 2011, section 4.2.2.1
expect:
  steps:
    at_mean_input: -0.0563611
    first_order_sd: 0.0515759
    second_order_mean: -0.0565348
    second_order_sd: 0.0517929
