"""How a distribution is held on a grid of whole numbers.

A mass has the shape (rows, 2, cells). ALL is the probability of a cell, and ATOMS the part of it that lies exactly on
the grid point; the rest is spread over the cell. An array with one row stands for every row.
"""

ALL, ATOMS = range(2)
ON_GRID = 1e-7
"""A value that is within this many steps of a grid point counts as lying on it."""
