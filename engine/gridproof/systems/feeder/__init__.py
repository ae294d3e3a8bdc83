"""A radial distribution network."""
