"""How single simulated years differ, as a report shows it."""

import numpy as np

from gridproof.methods.monte_carlo.simulation import ENOUGH_HITS
from gridproof.numerics import samples
from gridproof.numerics.arrays import Floats
from gridproof.results.catalogue import printed_unit
from gridproof.results.distributions import distribution
from gridproof.results.exhibits import Axis, Distribution, Marker
from gridproof.results.statistics import Statistic
from gridproof.wording import listed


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
    """Warns of percentiles and tail means that rest on a handful of years."""
    statistics = {Statistic.parse(name) for names in wanted.values() for name in names}
    thin = [
        statistic.label
        for statistic in sorted(statistics, key=lambda statistic: (statistic.kind != "p", statistic.number))
        if statistic.kind in ("p", "cvar") and years * min(statistic.number, 100 - statistic.number) < 100 * ENOUGH_HITS
    ]
    if not thin:
        return []
    return [f"Fewer than {ENOUGH_HITS} simulated years lie beyond {listed(thin)}, so these statistics are rough."]
