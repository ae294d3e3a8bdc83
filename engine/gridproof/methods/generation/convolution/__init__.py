"""Exact adequacy of one node, from the capacity outage probability table."""
