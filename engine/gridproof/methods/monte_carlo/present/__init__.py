"""What a report says of any Monte Carlo simulation."""
