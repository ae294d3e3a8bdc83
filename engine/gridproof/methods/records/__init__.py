"""Indices of recorded interruptions."""
