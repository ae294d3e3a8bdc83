"""A log of recorded interruptions."""
