"""Sequential Monte Carlo: adequacy from simulated years of failures and repairs.

There are two compiled engines. They draw the same random numbers, and count losses and events with the same code.

- The general engine takes any system. `year_kernel` is its loop: advance (`outages_kernel`), solve (`dispatch_kernel`)
  and record (`record_kernel`).
- The single-node engine, `single_node_kernel`, is a fast path for two-state units under one load.

`state` holds the records on which both work, and `engines` chooses between the two and runs a block of years.
"""
