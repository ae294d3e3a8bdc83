"""A check of simulated years against losses that are known without simulation.

Years that lack a rare, large outage give too low a mean, and a standard error that knows nothing of it. The check
comes after the run, so it changes errors and intervals, and never a value.
"""

import math

from gridproof.numerics import intervals
from gridproof.numerics.moments import Moments

_SIGNIFICANT_REACHES = 1.75
"""A loss is missed if it lies so many times as far above the mean as the interval reaches: 3.4 errors, or more."""
_ROUNDING = 1e-6
"""The share of a mean by which two ways of computing it may differ."""


def reach_of(moments: Moments, name: str) -> float:
    """How far the 95 % interval reaches above a mean. A 3/N bound allows for any unseen loss, and counts as endless."""
    mean, std_error, losses = moments.mean(name), moments.std_error(name), moments.hits(name)
    if losses < intervals.VERY_FEW_LOSSES or not std_error:
        return math.inf
    return intervals.upper_limit(mean, std_error, losses, moments.count, math.inf) - mean


def falls_short(known: float, mean: float, std_error: float, years: int) -> bool:
    """Whether a mean is further below a known value than chance explains, however unequal the years are."""
    reach = intervals.upper_limit(mean, std_error, intervals.ENOUGH_LOSSES, years, math.inf) - mean
    return known - mean > _SIGNIFICANT_REACHES * reach + _ROUNDING * known
