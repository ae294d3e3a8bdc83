"""What a report shows of non-sequential Monte Carlo."""
