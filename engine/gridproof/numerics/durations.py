"""Laws of a duration, each given by its mean and its coefficient of variation."""

import math
from functools import cache

import numpy as np

from gridproof.numerics.arrays import Floats

LAWS = ("exponential", "fixed", "lognormal", "weibull", "gamma")
VARIATION_OF = {"exponential": 1.0, "fixed": 0.0}
"""The laws that their mean alone determines."""
VARIATION_RANGE = (0.01, 10.0)


def in_means(law: str, variation: Floats, levels: Floats) -> Floats:
    """The quantiles at `levels` of durations with a mean of 1 and these standard deviations."""
    if law == "fixed":
        return np.ones(len(levels))
    if law == "exponential":
        return np.asarray(-np.log1p(-levels))
    from scipy import special

    if law == "lognormal":
        variance_of_log = np.log1p(variation**2)
        return np.asarray(np.exp(np.sqrt(variance_of_log) * special.ndtri(levels) - variance_of_log / 2))
    if law == "gamma":
        return np.asarray(special.gammaincinv(variation**-2, levels) * variation**2)
    distinct, places = np.unique(variation, return_inverse=True)
    shape = np.array([weibull_shape(each) for each in distinct.tolist()])[places]
    return np.asarray((-np.log1p(-levels)) ** (1 / shape) / special.gamma(1 + 1 / shape))


@cache
def weibull_shape(variation: float) -> float:
    """The k for which Γ(1 + 2/k) / Γ(1 + 1/k)² = 1 + variation²."""
    from scipy.optimize import brentq

    def excess(shape: float) -> float:
        return math.lgamma(1 + 2 / shape) - 2 * math.lgamma(1 + 1 / shape) - math.log1p(variation**2)

    return float(brentq(excess, 0.05, 1e4, xtol=1e-14))
