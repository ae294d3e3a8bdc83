"""What all Monte Carlo methods share: blocks, the stopping rule and statistics over years."""
