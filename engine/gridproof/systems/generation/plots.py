"""The plots of a generation system's fleet and load."""

import math

import numpy as np

from gridproof.results.exhibits import Axis, Curve, Marker, Series
from gridproof.systems.generation.model import GenerationSystem, Units
from gridproof.systems.generation.random_load import Load, RandomLoad
from gridproof.systems.load import SteppedLoad

_MOST_SIZES_DRAWN = 10
_SIZE_CLASSES = 6
"""A fleet with more sizes of unit than there is room for bars is shown in so many classes."""
_MOST_STEPS_DRAWN = 400
"""More steps would blur on a page. A year of daily ranges stays within this."""
_CURVE_POINTS = 200
"""Enough for a curve to look smooth."""
_LONGEST_WITHOUT_DAYS_H = 240
"""Up to ten days, a daily range would be too coarse to show the shape of the load."""


def fleet_plot(fleet: Units) -> Curve:
    units, of_series = fleet.take(~fleet.has_profile), fleet.take(fleet.has_profile)
    sizes, group = np.unique(units.capacity_mw, return_inverse=True)
    labels = [f"{size:g}" for size in sizes]
    if len(sizes) > _MOST_SIZES_DRAWN:
        edges = np.unique(np.ceil(np.quantile(sizes, np.linspace(0, 1, _SIZE_CLASSES + 1)[1:])))
        group, labels = np.searchsorted(edges, units.capacity_mw), [f"≤ {edge:g}" for edge in edges]
    totals = np.bincount(group, units.capacity_mw * units.count, minlength=len(labels)).tolist()
    caption = "Installed capacity by size of unit. Large units weigh most in the risk, as one failure takes more away."
    if of_series.ids:
        labels, totals = [*labels, "series"], [*totals, of_series.installed_mw]
        caption += " Units that follow a series, such as wind, stand apart."
    return Curve(
        "fleet",
        "The fleet",
        caption,
        Axis("Size of unit", "MW", categories=labels),
        Axis("Installed capacity", "MW"),
        [Series("Installed capacity", [float(at) for at in range(len(labels))], totals, "bars")],
    )


def load_plot(system: GenerationSystem, load: Load) -> Curve:
    """The load against the installed capacity, and the net load if any units follow a series."""
    units, net = system.units, _net_of_series(system, load)
    series, caption = _load_series(load, net)
    if system.weather_years:
        caption += " The weather years follow each other."
    markers = []
    if net:
        firm_mw = units.take(~units.has_profile).installed_mw
        series.append(Series("Units without a series", [0.0, load.period_h], [firm_mw, firm_mw], "steps"))
        caption += " The net load is what is left for the units without a series."
    else:
        markers.append(Marker("Installed capacity", units.installed_mw, "y"))
    return Curve("load", "The load", caption, Axis("Time", "h"), Axis("Load", "MW"), series, markers)


def _load_series(load: Load, net: SteppedLoad | None) -> tuple[list[Series], str]:
    """The lines that suit this kind of load, and their caption."""
    if not isinstance(load, SteppedLoad):
        caption = "The time for which the load exceeds each level, from its distribution."
        if isinstance(load, RandomLoad):
            return [_duration_curve("Duration curve", _in_blocks(load))], caption
        shares = np.linspace(0.001, 0.999, _CURVE_POINTS)  # A normal load has no ends.
        hours, loads_mw = shares * load.period_h, load.quantile(1 - shares)
        return [Series("Duration curve", hours.tolist(), loads_mw.tolist())], caption
    if len((net or load).load_mw) <= _MOST_STEPS_DRAWN:
        series = [_steps("Load", load)]
        if net:
            series.append(_steps("Net load", net))
        return series, "The load through the period, in the order in which it is applied."
    series = [_load_range(load), _duration_curve("Duration curve", load)]
    if net:
        series.append(_duration_curve("Net load", net))
    return series, "The range of the load through the period, and the same values sorted into a duration curve."


def _net_of_series(system: GenerationSystem, load: Load) -> SteppedLoad | None:
    """The load less the units that follow a series, if none of them is out."""
    units = system.units
    sizes = zip((units.count * units.capacity_mw).tolist(), units.details, strict=True)
    if not isinstance(load, SteppedLoad) or not units.has_profile.any():
        return None
    output_mw = np.asarray(sum(mw * detail.profile for mw, detail in sizes if detail.profile is not None))
    return SteppedLoad.total(
        [load, SteppedLoad("series", -output_mw, np.arange(1.0, len(output_mw) + 1) * system.step_h)]
    )


def _steps(name: str, load: SteppedLoad) -> Series:
    levels = load.load_mw.tolist()
    return Series(name, [0.0, *load.ends_h.tolist()], [*levels, levels[-1]], "steps")


def _in_blocks(load: RandomLoad) -> SteppedLoad:
    """A stepped load with the same duration curve, in which each level lasts for its expected time."""
    hours = np.bincount(load.distribution_of_segment, load.durations_h)
    durations_h = np.concatenate(
        [
            distribution.probability * distribution_h
            for distribution, distribution_h in zip(load.distributions, hours, strict=True)
        ]
    )
    return SteppedLoad(
        "levels", np.concatenate([distribution.load_mw for distribution in load.distributions]), np.cumsum(durations_h)
    )


def _load_range(load: SteppedLoad) -> Series:
    """A band from the lowest to the highest load in each stretch of the period."""
    if load.period_h > _LONGEST_WITHOUT_DAYS_H:
        stretch_h = 24.0 * math.ceil(load.period_h / 24 / _MOST_STEPS_DRAWN)
    else:
        stretch_h = load.period_h / _CURVE_POINTS
    firsts = np.unique(np.searchsorted(load.ends_h, np.arange(0, load.period_h, stretch_h), side="right"))
    low, high = np.minimum.reduceat(load.load_mw, firsts), np.maximum.reduceat(load.load_mw, firsts)
    starts_h = (load.ends_h - load.durations_h)[firsts]
    name = "Daily range" if stretch_h == 24 else "Range"
    return Series(name, starts_h.tolist(), high.tolist(), "band", low.tolist(), high.tolist())


def _duration_curve(name: str, load: SteppedLoad) -> Series:
    order = np.argsort(-load.load_mw, kind="stable")
    hours = np.linspace(0, 1, _CURVE_POINTS) ** 2 * load.period_h  # Finest near the peak, where it is steepest.
    ranks = np.minimum(np.searchsorted(np.cumsum(load.durations_h[order]), hours), len(order) - 1)
    return Series(name, hours.tolist(), load.load_mw[order][ranks].tolist())
