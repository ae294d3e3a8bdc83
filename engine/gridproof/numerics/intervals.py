"""95 % intervals of simulated statistics that stay honest when few losses lie behind them.

The normal interval, 1.96 standard errors to either side, fails there: a few losses are seldom the large ones, so that
the estimate and its standard error are too small together. Three rules take its place, by the number of losses:

- from `ENOUGH_LOSSES` on, the normal interval stands;
- below that, a gamma limit allows for one more large loss (Fay and Feuer, 1997);
- below `VERY_FEW_LOSSES`, the losses say too little about their own size. As where none was seen, a further share
  3/N of the observations is then taken to be as bad as it could be.

Losses of unequal size count as fewer: four blackouts among a thousand trifles count as about four.
"""

import math

from gridproof.numerics.moments import Z95

ENOUGH_LOSSES = 50
VERY_FEW_LOSSES = 10

_LARGER = 2.0
"""The size of the further loss, in typical large ones, where the uncertain number of losses gives no margin.

That is so for a mean over the losses alone, and for a few large losses among many small ones.
"""

_LARGER_FOR_SD = 3.0
"""The same for a standard deviation. It sums squares, so more of it lies in losses larger than any that was seen."""

_FAR_TAIL = 6.0
"""In standard deviations."""

Interval = tuple[float, float]


def unseen_share(count: float) -> float:
    """With 95 % confidence, what none of `count` observations showed has a smaller probability than this."""
    return min(3 / count, 1.0)


def effective_losses(mean: float, std_error: float, count: int) -> float:
    """(sum x)² / sum x²: how many equal losses in `count` observations would give this mean and error (Kish, 1965)."""
    if mean <= 0:
        return 0.0
    return 1 / ((std_error / mean) ** 2 * (count - 1) / count + 1 / count)


def upper_limit(mean: float, std_error: float, losses: int, count: int, largest: float) -> float:
    """The upper end for the mean of `count` observations between 0 and `largest`, of which `losses` were not 0."""
    normal = mean + Z95 * std_error
    if mean <= 0 or (losses >= ENOUGH_LOSSES and effective_losses(mean, std_error, count) >= ENOUGH_LOSSES):
        return normal
    high = _gamma_limit(mean, std_error, count, further_size=1.0 if losses < ENOUGH_LOSSES else _LARGER)
    if losses < VERY_FEW_LOSSES and largest < math.inf:
        high = max(high, mean + unseen_share(count) * (largest - mean))
    return max(normal, min(high, largest))


def mean_interval(mean: float, std_error: float, losses: int, count: int, largest: float) -> Interval:
    """The interval of a mean that cannot be negative. Its lower end is the normal one, which errs on the safe side."""
    return max(mean - Z95 * std_error, 0.0), upper_limit(mean, std_error, losses, count, largest)


def sd_interval(sd: float, std_error: float, losses: int, count: int, largest: float) -> Interval:
    """The interval of a standard deviation, from that of the mean of the squared deviations.

    `losses` is the number of observations that differ from the best one, and `largest` the most that one can.
    """
    variance, error = sd**2, 2 * sd * std_error
    if effective_losses(variance, error, count) >= ENOUGH_LOSSES:
        return sd - Z95 * std_error, sd + Z95 * std_error
    high = _gamma_limit(variance, error, count, further_size=_LARGER_FOR_SD**2)
    if losses < VERY_FEW_LOSSES and largest < math.inf:
        high = max(high, variance + unseen_share(count) * largest**2)
    return math.sqrt(max(variance - Z95 * error, 0.0)), max(min(math.sqrt(high), largest), sd + Z95 * std_error)


def excess_limit(excess: float, std_error: float, losses: int, count: int, largest: float) -> float:
    """The upper end for the mean excess over a percentile, on which a tail mean rests, where few values exceed it.

    `losses` counts all losses, also those below the percentile, and `largest` is the most that an excess can be.
    """
    high = _gamma_limit(excess, std_error, count, further_size=_LARGER)
    if losses < VERY_FEW_LOSSES and largest < math.inf:
        high = max(high, excess + unseen_share(count) * largest)
    return max(excess + Z95 * std_error, high)


def ratio_interval(ratio: float, std_error: float, losses: int, effective: float, largest: float) -> Interval:
    """The interval of a mean per event, such as CAIDI, from `losses` observations that had events.

    `effective` is their number as `effective_losses` counts it, and `largest` the most that one event can give.
    """
    low, high = ratio - Z95 * std_error, ratio + Z95 * std_error
    if std_error and min(losses, effective) >= ENOUGH_LOSSES:
        return max(low, 0.0), high
    if std_error and ratio > 0:
        # One more long event would raise the ratio, and one more short event would lower it.
        high = max(high, _gamma_limit(ratio, std_error, losses, further_size=_LARGER))
        low = min(low, ratio / (1 + 1 / max(effective, 1)) - Z95 * std_error)
    if losses < VERY_FEW_LOSSES or std_error == 0:
        unseen = unseen_share(losses)
        low, high = min(low, ratio * (1 - unseen)), max(high, ratio + unseen * (largest - ratio))
    return max(low, 0.0), high


def most_in_one_year(most_expected: float) -> float:
    """The `largest` for a number of events in a year, where at most `most_expected` come on average.

    Such a number has no limit. A Poisson count passes this one in fewer than one year of a hundred million.
    """
    return most_expected + _FAR_TAIL * (math.sqrt(most_expected) + 1)


def most_per_affected(most_expected: float) -> float:
    """The `largest` for a number of events in a year that has one, where at most `most_expected` come on average.

    Such a year has its first event however rare events are, and can always have a second.
    """
    return 1 + max(most_expected, 1.0)


def _gamma_limit(mean: float, std_error: float, count: int, further_size: float) -> float:
    """Allows for one more loss, of `further_size` times E[x²] / E[x]. The quantile is Wilson and Hilferty's (1931)."""
    one_more = further_size * (std_error**2 / mean + mean / count)
    spread = (std_error**2 + one_more**2) / (mean + one_more) ** 2 / 9
    return float((mean + one_more) * (1 - spread + Z95 * math.sqrt(spread)) ** 3)
