"""Statistics of a sorted sample, each with its sampling error."""

import math
from typing import NamedTuple

import numpy as np

from gridproof.numerics import intervals
from gridproof.numerics.arrays import Floats
from gridproof.numerics.moments import Z95


class Estimated(NamedTuple):
    value: float
    std_error: float
    interval: tuple[float, float]
    """95 % confidence."""


def normal_estimate(value: float, std_error: float) -> Estimated:
    return Estimated(value, std_error, (value - Z95 * std_error, value + Z95 * std_error))


def quantile(ordered: Floats, level: float) -> Estimated:
    """The ceil(a N)-th smallest value at level a, between the order statistics at a N +- 1.96 sqrt(N a (1 - a))."""
    count = len(ordered)
    reach = Z95 * math.sqrt(count * level * (1 - level))
    low, high = _ranked(ordered, math.floor(level * count - reach)), _ranked(ordered, level * count + reach + 1)
    return Estimated(_ranked(ordered, level * count), (high - low) / (2 * Z95), (low, high))


def cvar(ordered: Floats, level: float, largest: float = math.inf) -> Estimated:
    """The mean of the largest 1 - level share: VaR + mean(max(0, x - VaR)) / (1 - level), right also under ties.

    `largest` is the most that one value can be.
    """
    count, percentile = len(ordered), quantile(ordered, level)
    excess, std_error = _mean_excess(ordered, percentile.value, level)
    value = percentile.value + excess
    if std_error and intervals.effective_losses(excess, std_error, count) >= intervals.ENOUGH_LOSSES:
        return normal_estimate(value, std_error)

    # Where values tie, the error above ignores that the true percentile may be a whole step lower.
    lowest_percentile = percentile.interval[0]
    excess_over_lowest, its_error = _mean_excess(ordered, lowest_percentile, level)
    low = min(value - Z95 * std_error, lowest_percentile + excess_over_lowest - Z95 * its_error)
    high = value
    if std_error:
        room = (largest - percentile.value) / (1 - level)
        high = percentile.value + intervals.excess_limit(excess, std_error, losses_among(ordered), count, room)
    return Estimated(value, std_error, (max(low, lowest_percentile), min(high, max(largest, value))))


def _mean_excess(ordered: Floats, threshold: float, level: float) -> tuple[float, float]:
    """mean(max(0, x - threshold)) / (1 - level), and its standard error."""
    excess = np.maximum(ordered - threshold, 0.0) / (1 - level)
    return float(excess.mean()), float(excess.std(ddof=1)) / math.sqrt(len(ordered))


def standard_deviation(ordered: Floats, largest: float = math.inf) -> Estimated:
    """The error follows from the fourth moment, since yearly losses are far from normal.

    `largest` is the width of the range in which the values can lie.
    """
    count = len(ordered)
    if ordered[0] == ordered[-1]:
        return normal_estimate(0.0, 0.0)
    squares = (ordered - ordered.mean()) ** 2
    sd = math.sqrt(float(squares.sum()) / (count - 1))
    std_error = float(squares.std(ddof=1)) / math.sqrt(count) / (2 * sd)
    return Estimated(sd, std_error, intervals.sd_interval(sd, std_error, losses_among(ordered), count, largest))


def losses_among(ordered: Floats) -> int:
    """How many values differ from the lowest, or from the highest where that is the commoner."""
    return int(min(np.count_nonzero(ordered != ordered[0]), np.count_nonzero(ordered != ordered[-1])))


def share(hits: int, count: int) -> Estimated:
    """A proportion with Wilson's (1927) interval; the 3/N bound where it was never or always seen."""
    value = hits / count
    if hits in (0, count):
        reach = min(3 / count, 1.0)
        return Estimated(value, 0.0, (0.0, reach) if hits == 0 else (1 - reach, 1.0))
    centre = (hits + Z95**2 / 2) / (count + Z95**2)
    reach = Z95 * math.sqrt(hits * (1 - value) + Z95**2 / 4) / (count + Z95**2)
    return Estimated(value, math.sqrt(value * (1 - value) / (count - 1)), (centre - reach, centre + reach))


def _ranked(ordered: Floats, rank: float) -> float:
    # The small deduction keeps 0.07 x 100 = 7.000000000000001 from becoming rank 8.
    return float(ordered[min(max(math.ceil(rank * (1 - 1e-15)), 1), len(ordered)) - 1])
