"""Sequential Monte Carlo for a network."""
