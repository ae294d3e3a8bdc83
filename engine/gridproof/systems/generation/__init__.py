"""Generating units and other resources, and the loads that they serve."""
