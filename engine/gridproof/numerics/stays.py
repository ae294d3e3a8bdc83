"""The parameters with which `stays_kernel` draws a duration of mean 1."""

import math
from functools import cache

from gridproof.numerics.durations import LAWS, weibull_shape

STAY_LAWS = (*LAWS, "normal")
EXPONENTIAL, FIXED, LOGNORMAL, WEIBULL, GAMMA, NORMAL = map(
    STAY_LAWS.index, ("exponential", "fixed", "lognormal", "weibull", "gamma", "normal")
)
MOST_NORMAL_VARIATION = 0.8
"""A normal law cut off at 0 cannot reach 1, and near 1 it is all tail."""


@cache
def parameters(law: str, variation: float) -> tuple[int, float, float]:
    """The code of the law; then its scale and shape, or the mean and sd of the normal variate behind it."""
    if law == "lognormal":
        variance_of_log = math.log1p(variation**2)
        return LOGNORMAL, -variance_of_log / 2, math.sqrt(variance_of_log)
    if law == "weibull":
        shape = weibull_shape(variation)
        return WEIBULL, 1 / math.gamma(1 + 1 / shape), shape
    if law == "gamma":
        return GAMMA, variation**2, variation**-2
    if law == "normal":
        return NORMAL, *_before_truncation(variation)
    return STAY_LAWS.index(law), 1.0, 1.0


def _before_truncation(variation: float) -> tuple[float, float]:
    """Truncation raises the mean, so the normal law is chosen such that what is left has the stated moments."""
    from scipy.optimize import brentq

    def mean_and_sd(z: float) -> tuple[float, float]:
        hazard = math.exp(-z * z / 2) * math.sqrt(2 / math.pi) / math.erfc(-z / math.sqrt(2))
        return z + hazard, math.sqrt(1 - hazard * (z + hazard))

    z = brentq(lambda z: mean_and_sd(z)[1] / mean_and_sd(z)[0] - variation, -3, 2 / variation, xtol=1e-14)
    return z / mean_and_sd(z)[0], 1 / mean_and_sd(z)[0]
