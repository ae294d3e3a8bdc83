"""Sequential Monte Carlo: adequacy from simulated years of failures and repairs."""
