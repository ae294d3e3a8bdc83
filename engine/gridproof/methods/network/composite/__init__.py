"""Adequacy of generation and transmission together."""
