"""Non-sequential Monte Carlo for a network."""
