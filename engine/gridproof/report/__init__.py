"""Figures, HTML, PDF and tables, rendered from results alone."""
