"""What a report shows of sequential Monte Carlo."""
