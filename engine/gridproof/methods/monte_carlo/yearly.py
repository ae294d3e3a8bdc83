"""Statistics and distributions of indices over simulated years."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from gridproof.methods.monte_carlo.simulation import ENOUGH_HITS, SimulatedYears, note_on_losses
from gridproof.numerics import intervals, samples
from gridproof.numerics.arrays import Floats
from gridproof.results.catalogue import CATALOGUE, printed_unit
from gridproof.results.distributions import distribution
from gridproof.results.exhibits import Axis, Distribution, Marker
from gridproof.results.result import SYSTEM, Estimate, sampled
from gridproof.results.statistics import Statistic
from gridproof.wording import counted, listed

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
    return replace(
        estimate, std_error=None, note=f"Observed in {'all' if hits else 'none'} of {counted(years, 'year')}."
    )


def yearly_distribution(index: str, label: str, ordered: Floats, period_h: float) -> list[Distribution]:
    """The distribution of an index over the years, where there is one to draw."""
    if ordered[0] == ordered[-1]:
        return []
    values, counts = np.unique(ordered, return_counts=True)
    markers = [Marker("Mean", float(ordered.mean())), Marker("P95", samples.quantile(ordered, 0.95).value)]
    axis = Axis(label, printed_unit(index, period_h))
    title = f"{label} in a simulated year"
    return [distribution(f"yearly-{index}", title, axis, "years", values, counts.astype(float), markers)]


def thin_tail_warnings(wanted: dict[str, list[str]], years: int) -> list[str]:
    """About percentiles and tail means that rest on a handful of years."""
    statistics = {Statistic.parse(name) for names in wanted.values() for name in names}
    thin = [
        statistic.label
        for statistic in sorted(statistics, key=lambda statistic: (statistic.kind != "p", statistic.number))
        if statistic.kind in ("p", "cvar") and years * min(statistic.number, 100 - statistic.number) < 100 * ENOUGH_HITS
    ]
    if not thin:
        return []
    return [f"Fewer than {ENOUGH_HITS} simulated years lie beyond {listed(thin)}, so these statistics are rough."]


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
        return replace(estimate, std_error=None, interval=bound, note="Too few years to bound this percentile.")
    if estimated.std_error > 0:
        return replace(estimate, note=note_on_losses(samples.losses_among(ordered)))
    if statistic.kind == "sd":
        bound = (0.0, max(largest * unseen**0.5, high))
    else:
        weight = min(unseen / (1 - level), 1.0)
        bound = (low * (1 - weight), high) if lower_is_worse else (low, high + weight * max(largest - high, 0.0))
    note = mean.note if mean.is_bound else "No worse year was observed."
    return replace(estimate, std_error=None, interval=bound, note=note)
