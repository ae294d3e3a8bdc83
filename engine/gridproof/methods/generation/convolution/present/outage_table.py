"""The capacity outage table as a report shows it."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from gridproof.methods.generation.convolution.capacity_table import CapacityTable
from gridproof.results.catalogue import period_unit
from gridproof.results.distributions import outline
from gridproof.results.exhibits import Axis, Column, Curve, Marker, Series, Table
from gridproof.systems.generation.random_load import Imbalance, Load, NormalLoad
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.wording import grouped

_MOST_ROWS = 20_000
"""A longer table is thinned evenly, to keep the files of a report small."""
_PRINTED_ROWS = 16
_NEGLIGIBLE = 1e-8
"""The printed rows and the plot of the available capacity end at this cumulative probability."""
_PLOTTED_RANGE = 1e-5
"""The curve of the shortfall ends where it has fallen to this share of LOLE."""
_LEAST_PLOTTED_H = 1e-290
"""Below this LOLE, the end of that curve would be too small for floating point."""
_COARSE_POINTS, _FINE_POINTS = 21, 80


def outage_table(table: CapacityTable, installed_mw: float) -> Table:
    levels = len(table.available_mw)
    rows = np.arange(levels)[::-1]
    note = "The cumulative columns are for this much capacity out, or more."
    if levels > _MOST_ROWS:
        rows = np.unique(np.linspace(0, levels - 1, _MOST_ROWS).astype(np.int64))[::-1]
        note += f" Only {grouped(len(rows))} of the {grouped(levels)} levels are listed; the indices use them all."
    cumulative = table.cumulative_probability[rows + 1]
    outage_mw = np.round(installed_mw - table.available_mw[rows], 9)
    columns = [
        Column("Capacity out", outage_mw.tolist(), "MW", digits=9),
        Column("Capacity available", table.available_mw[rows].tolist(), "MW", digits=9),
        Column("Probability", table.probability[rows].tolist(), digits=5),
        Column("Cumulative probability", cumulative.tolist(), digits=5),
    ]
    if table.net_frequency_per_h is not None:
        per_year = table.cumulative_frequency_per_h[rows + 1] * HOURS_PER_YEAR
        columns.append(Column("Cumulative frequency", per_year.tolist(), "per 8760 h", digits=5))
    excerpt = None
    if len(rows) > 1.5 * _PRINTED_ROWS:
        deepest_mw = outage_mw[cumulative >= _NEGLIGIBLE][-1]
        starts = np.unique(np.searchsorted(outage_mw, np.linspace(0, deepest_mw, _PRINTED_ROWS + 1))).tolist()
        excerpt = [first + int(table.probability[rows[first:last]].argmax()) for first, last in pairwise(starts)] or [0]
    return Table("capacity-outage-table", "Capacity outage table", columns, note, excerpt)


def capacity_plot(table: CapacityTable, load: Load) -> list[Curve]:
    if len(table.available_mw) < 2:
        return []
    at_most = table.cumulative_probability[1:]
    first = min(int(np.searchsorted(at_most, _NEGLIGIBLE)), len(at_most) - 2)
    available_mw, at_most = table.available_mw[first:], at_most[first:]
    kept = (len(at_most) - 1 - outline(-available_mw[::-1], at_most[::-1]))[::-1]
    marker = (
        Marker("Mean load", load.mean_mw)
        if isinstance(load, NormalLoad | Imbalance)
        else Marker("Peak load", load.peak_mw)
    )
    return [
        Curve(
            "available-capacity",
            "Available capacity",
            "The probability that no more than a given capacity is available, down to one in a hundred million.",
            Axis("Available capacity", "MW"),
            Axis("Cumulative probability", log=True),
            [Series("Probability", available_mw[kept].tolist(), at_most[kept].tolist(), "steps")],
            [marker],
        )
    ]


def shortfall_plot(largest_mw: float, period_h: float, hours_short_by: Callable[[float], float]) -> list[Curve]:
    """The exceedance curve of the shortfall. `hours_short_by` gives the time for which it exceeds a size."""
    at_all = hours_short_by(0.0)
    if at_all < _LEAST_PLOTTED_H:
        return []
    sizes_mw = np.linspace(0, max(largest_mw, 1e-3), _COARSE_POINTS)
    for _ in range(2):  # A coarse pass finds where the curve fades out, and a fine one draws it.
        hours = np.array([hours_short_by(size) for size in sizes_mw])
        shown = hours > _PLOTTED_RANGE * at_all
        drawn_mw, sizes_mw = sizes_mw, np.linspace(0, sizes_mw[min(shown.sum(), len(shown) - 1)], _FINE_POINTS)
    return [
        Curve(
            "shortfall-exceedance",
            "Size of the shortfall",
            "The expected time for which the shortfall exceeds a given size. The curve begins at LOLE, and gives the "
            "LOLE that would remain with that much firm capacity added.",
            Axis("Shortfall", "MW"),
            Axis("Time exceeded", period_unit("h", period_h), log=True),
            [Series("Time exceeded", drawn_mw[shown].tolist(), hours[shown].tolist())],
        )
    ]
