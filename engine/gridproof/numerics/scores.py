"""Standard normal scores: evenly spread ones, and the root that correlates them."""

import numpy as np

from gridproof.numerics.arrays import Floats

MOST_SOBOL_DIMENSIONS = 21_201


def lower_root(matrix: Floats) -> Floats:
    """Cholesky's, with a column of zeros for each variable that those before it determine."""
    root = np.zeros_like(matrix)
    for at in range(len(matrix)):
        rest = matrix[at:, at] - (root[at:, :at] * root[at, :at]).sum(axis=1)
        if rest[0] > 1e-9:
            root[at:, at] = rest / np.sqrt(rest[0])
    return root


def sobol(dimensions: int, size: int, random: np.random.Generator) -> Floats:
    """Scrambled points strictly inside the unit cube, one per column."""
    from scipy.stats import qmc

    return (
        np.asarray(qmc.Sobol(dimensions, rng=random).random(size).T + 2.0**-31) if dimensions else np.zeros((0, size))
    )


def normal_scores(uniform: Floats) -> Floats:
    from scipy.special import ndtri

    return np.asarray(ndtri(np.maximum(uniform, 1e-17)))
