"""Statistics of indices over simulated years."""

from collections.abc import Iterable
from dataclasses import replace

from gridproof.methods.monte_carlo import notes
from gridproof.methods.monte_carlo.options import SimulatedYears
from gridproof.numerics import intervals, samples
from gridproof.numerics.arrays import Floats
from gridproof.results.catalogue import CATALOGUE
from gridproof.results.result import SYSTEM, Estimate, sampled
from gridproof.results.statistics import Statistic

STANDARD_STATISTICS = ("sd", "p50", "p95", "p99", "cvar95")
_UNITS_OF_COUNTS = ("interruptions", "events")


def wanted_statistics(options: SimulatedYears, standard_for: Iterable[str]) -> dict[str, list[str]]:
    """By index: the standard statistics where a method always gives them, and those that the scenario asks for."""
    wanted = {index: list(STANDARD_STATISTICS) for index in standard_for}
    for index, asked in options.statistics.items():
        wanted[index] = [name for name in dict.fromkeys([*wanted.get(index, []), *asked]) if name != "mean"]
    return wanted


def yearly_statistics(mean: Estimate, ordered: Floats, names: Iterable[str], largest: float) -> list[Estimate]:
    """Statistics of the index whose `mean` is given, from its yearly values in rising order.

    `largest` is the most that the index can be in a year or, for a number of events, on average.
    """
    if CATALOGUE[mean.index].unit in _UNITS_OF_COUNTS:
        largest = intervals.most_in_one_year(largest)
    return [replace(_statistic(mean, ordered, name, largest), basis=mean.basis) for name in names]


def share_of_years(index: str, hits: int, years: int, at: str = SYSTEM, statistic: str = "mean") -> Estimate:
    estimate = sampled(index, samples.share(hits, years), at, statistic)
    if 0 < hits < years:
        return estimate
    return replace(estimate, std_error=None, note=notes.in_all_or_no_years(hits, years))


def _statistic(mean: Estimate, ordered: Floats, name: str, largest: float) -> Estimate:
    statistic, years = Statistic.parse(name), len(ordered)
    level = statistic.number / 100
    lower_is_worse = CATALOGUE[mean.index].better == "higher"
    if statistic.kind in ("share_above", "share_below"):
        slack = 1e-12 * statistic.number
        beyond = (
            ordered > statistic.number + slack
            if statistic.kind == "share_above"
            else ordered < statistic.number - slack
        )
        return share_of_years(mean.index, int(beyond.sum()), years, mean.at, name)
    if statistic.kind == "sd":
        estimated = samples.standard_deviation(ordered, largest)
    elif statistic.kind == "p":
        estimated = samples.quantile(ordered, level)
    elif lower_is_worse:
        mirrored = samples.cvar(-ordered[::-1], level, largest=0.0)
        ends = 0.0 - mirrored.interval[1], 0.0 - mirrored.interval[0]
        estimated = samples.Estimated(0.0 - mirrored.value, mirrored.std_error, ends)
    else:
        estimated = samples.cvar(ordered, level, largest)
    estimate = sampled(mean.index, estimated, mean.at, name)
    unseen = min(3 / years, 1.0)
    low, high = estimated.interval
    if statistic.kind == "p":
        # The years that were not seen can hide any value from a percentile this far out.
        if min(level, 1 - level) >= unseen:
            return estimate
        bound = (low, max(largest, high)) if level > 0.5 else (0.0, high)
        return replace(estimate, std_error=None, interval=bound, note=notes.TOO_FEW_YEARS)
    if estimated.std_error > 0:
        return replace(estimate, note=notes.note_on_losses(samples.losses_among(ordered)))
    if statistic.kind == "sd":
        bound = (0.0, max(largest * unseen**0.5, high))
    else:
        weight = min(unseen / (1 - level), 1.0)
        bound = (low * (1 - weight), high) if lower_is_worse else (low, high + weight * max(largest - high, 0.0))
    note = mean.note if mean.is_bound else notes.NO_WORSE_YEAR
    return replace(estimate, std_error=None, interval=bound, note=note)
