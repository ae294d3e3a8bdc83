"""The distributions of a duration: a repair time, or the sojourn time of a component in one of its states.

Each is given by its name and its coefficient of variation, and is scaled to a mean of 1. `in_means` gives quantiles,
and `parameters` gives what `durations_kernel` needs to draw from a random stream.
"""

import math
from functools import cache

import numpy as np

from gridproof.numerics.arrays import Floats

DISTRIBUTIONS = ("exponential", "fixed", "lognormal", "weibull", "gamma")
"""Those that `in_means` knows."""
SOJOURN_DISTRIBUTIONS = (*DISTRIBUTIONS, "normal")
"""Those that `durations_kernel` can draw from."""
EXPONENTIAL, FIXED, LOGNORMAL, WEIBULL, GAMMA, NORMAL = range(len(SOJOURN_DISTRIBUTIONS))
VARIATION_OF = {"exponential": 1.0, "fixed": 0.0}
"""The distributions that their mean alone determines."""
VARIATION_RANGE = (0.01, 10.0)
MOST_NORMAL_VARIATION = 0.8
"""A normal distribution that is cut off at 0 cannot reach a variation of 1, and near 1 only its tail is left."""


def in_means(distribution: str, variation: Floats, levels: Floats) -> Floats:
    """The quantiles at `levels` of durations with a mean of 1 and these standard deviations."""
    if distribution == "fixed":
        return np.ones(len(levels))
    if distribution == "exponential":
        return np.asarray(-np.log1p(-levels))
    from scipy import special

    if distribution == "lognormal":
        variance_of_log = np.log1p(variation**2)
        return np.asarray(np.exp(np.sqrt(variance_of_log) * special.ndtri(levels) - variance_of_log / 2))
    if distribution == "gamma":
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


@cache
def parameters(distribution: str, variation: float) -> tuple[int, float, float]:
    """The code of a distribution, then its scale and shape, or the mean and sd of the normal variate behind it."""
    if distribution == "lognormal":
        variance_of_log = math.log1p(variation**2)
        return LOGNORMAL, -variance_of_log / 2, math.sqrt(variance_of_log)
    if distribution == "weibull":
        shape = weibull_shape(variation)
        return WEIBULL, 1 / math.gamma(1 + 1 / shape), shape
    if distribution == "gamma":
        return GAMMA, variation**2, variation**-2
    if distribution == "normal":
        return NORMAL, *_before_truncation(variation)
    return SOJOURN_DISTRIBUTIONS.index(distribution), 1.0, 1.0


def _before_truncation(variation: float) -> tuple[float, float]:
    """Truncation raises the mean, so the parameters are chosen such that what is left has the stated moments."""
    from scipy.optimize import brentq

    def mean_and_sd(z: float) -> tuple[float, float]:
        hazard = math.exp(-z * z / 2) * math.sqrt(2 / math.pi) / math.erfc(-z / math.sqrt(2))
        return z + hazard, math.sqrt(1 - hazard * (z + hazard))

    z = brentq(lambda z: mean_and_sd(z)[1] / mean_and_sd(z)[0] - variation, -3, 2 / variation, xtol=1e-14)
    return z / mean_and_sd(z)[0], 1 / mean_and_sd(z)[0]
