"""Minimal cut sets of substations, meshed supplies and block diagrams."""
