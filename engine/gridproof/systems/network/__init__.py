"""A transmission network with its units, loads and wind farms."""
