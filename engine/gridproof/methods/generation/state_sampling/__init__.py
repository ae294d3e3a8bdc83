"""Non-sequential Monte Carlo: adequacy from independent samples of the system's state."""
