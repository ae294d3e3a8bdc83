"""Adequacy of generation on a single node."""
