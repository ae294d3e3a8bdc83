"""Interconnected areas: the sharing of shortfall, tie flows, and analytical reduction."""
