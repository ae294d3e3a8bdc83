"""Adequacy of generation, on one node or in areas joined by ties."""
