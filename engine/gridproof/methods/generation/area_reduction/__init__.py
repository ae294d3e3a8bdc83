"""Adequacy of interconnected areas without sampling."""
