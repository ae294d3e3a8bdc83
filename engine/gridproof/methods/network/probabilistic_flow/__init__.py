"""Flows and voltages under uncertain loads, wind and outages."""
