"""A screen for congestion, which monitors the branch that feeds each bus."""
