"""Contingency enumeration for a network."""
