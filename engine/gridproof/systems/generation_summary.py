"""A generation system in brief: key figures, the fleet and the load."""

import math
from statistics import NormalDist

import numpy as np

from gridproof.numerics.arrays import Floats, weighted_sum
from gridproof.results.exhibits import Axis, Cell, Column, Curve, Fact, Marker, Series, Table
from gridproof.results.result import SystemSummary
from gridproof.systems.generation import GenerationSystem, Units
from gridproof.systems.load import Load, NormalLoad, SteppedLoad
from gridproof.wording import counted, listed


def summarise(system: GenerationSystem) -> SystemSummary:
    units, load = system.units, system.load
    return SystemSummary(
        facts=[*_fleet_facts(units), *_load_facts(system)],
        tables=[_unit_table(units)],
        curves=[_fleet_plot(units), _load_plot(load, units.installed_mw)],
        assumptions=_assumptions(system),
        warnings=_warnings(system),
    )


def _fleet_facts(units: Units) -> list[Fact]:
    available_mw = weighted_sum(units.count * (1 - units.outages.unavailability), units.capacity_mw)
    return [
        Fact("Units", int(units.count.sum())),
        Fact("Without outage data", int(units.count[~units.outages.given].sum())),
        Fact("Installed capacity", units.installed_mw, "MW"),
        Fact("Mean available capacity", available_mw, "MW"),
    ]


def _load_facts(system: GenerationSystem) -> list[Fact]:
    load = system.load
    facts = [Fact("Period", load.period_h, "h"), Fact("Demanded energy", load.energy_mwh, "MWh")]
    if system.load_scale != 1:
        facts.append(Fact("Load scale", system.load_scale))
    if isinstance(load, NormalLoad):
        return [
            Fact("Load model", "normal distribution"),
            Fact("Mean load", load.mean_mw, "MW"),
            Fact("Standard deviation", load.sd_mw, "MW"),
            *facts,
        ]
    steps = len(load.load_mw)
    model = {
        "constant": "constant",
        "levels": counted(steps, "level"),
        "series": f"{counted(steps, 'step')} of {load.step_h:g} h",
    }
    margin = round(100 * (system.units.installed_mw / load.peak_mw - 1), 1) if load.peak_mw else None
    return [
        Fact("Reserve margin at peak", margin, "%"),
        Fact("Load model", model[load.kind]),
        Fact("Peak load", load.peak_mw, "MW"),
        Fact("Mean load", load.energy_mwh / load.period_h, "MW"),
        *facts,
    ]


def _unit_table(units: Units) -> Table:
    order = np.argsort(-units.capacity_mw, kind="stable")
    outages = units.outages.take(order)

    def mean_times(rates_per_h: Floats) -> list[Cell]:
        return [1 / rate if 0 < rate < math.inf else None for rate in rates_per_h.tolist()]

    return Table(
        "units",
        "Generating units, largest first",
        [
            Column("Unit", [units.ids[row] for row in order]),
            Column("Count", units.count[order].tolist()),
            Column("Capacity each", units.capacity_mw[order].tolist(), "MW", digits=9),
            Column("Forced outage rate", outages.unavailability.tolist()),
            Column("Mean time to failure", mean_times(outages.failure_rate_per_h), "h"),
            Column("Mean time to repair", mean_times(outages.repair_rate_per_h), "h"),
        ],
    )


def _fleet_plot(units: Units) -> Curve:
    sizes, group = np.unique(units.capacity_mw, return_inverse=True)
    labels = [f"{size:g}" for size in sizes]
    if len(sizes) > 10:
        edges, _ = np.unique(np.ceil(np.quantile(sizes, np.linspace(0, 1, 7)[1:])), return_index=True)
        group, labels = np.searchsorted(edges, units.capacity_mw), [f"≤ {edge:g}" for edge in edges]
    totals = np.bincount(group, units.capacity_mw * units.count, minlength=len(labels))
    return Curve(
        "fleet",
        "The fleet",
        "Installed capacity by size of unit. Large units weigh most in the risk, as one failure takes more away.",
        Axis("Size of unit", "MW", categories=labels),
        Axis("Installed capacity", "MW"),
        [Series("Installed capacity", [float(at) for at in range(len(labels))], totals.tolist(), "bars")],
    )


def _load_plot(load: Load, installed_mw: float) -> Curve:
    if isinstance(load, NormalLoad):
        caption = "The time for which the load exceeds each level, from its normal distribution."
        shares = np.linspace(0.001, 0.999, 200)
        levels = [max(NormalDist(load.mean_mw, load.sd_mw).inv_cdf(1 - share), 0.0) for share in shares]
        series = [Series("Duration curve", (shares * load.period_h).tolist(), [*levels])]
    elif len(load.load_mw) <= 400:
        caption = "The load through the period, in the order in which it is applied."
        levels = load.load_mw.tolist()
        series = [Series("Load", [0.0, *load.ends_h.tolist()], [*levels, levels[-1]], "steps")]
    else:
        caption = "The range of the load through the period, and the same values sorted into a duration curve."
        series = [_load_range(load), _duration_curve(load)]
    markers = [Marker("Installed capacity", installed_mw, "y")]
    return Curve("load", "The load", caption, Axis("Time", "h"), Axis("Load", "MW"), series, markers)


def _load_range(load: SteppedLoad) -> Series:
    stretch_h = 24.0 * math.ceil(load.period_h / 24 / 400) if load.period_h > 240 else load.period_h / 200
    firsts = np.unique(np.searchsorted(load.ends_h, np.arange(0, load.period_h, stretch_h), side="right"))
    low, high = np.minimum.reduceat(load.load_mw, firsts), np.maximum.reduceat(load.load_mw, firsts)
    starts_h = (load.ends_h - load.durations_h)[firsts]
    name = "Daily range" if stretch_h == 24 else "Range"
    return Series(name, starts_h.tolist(), high.tolist(), "band", low.tolist(), high.tolist())


def _duration_curve(load: SteppedLoad) -> Series:
    order = np.argsort(-load.load_mw, kind="stable")
    hours = np.linspace(0, 1, 200) ** 2 * load.period_h  # Finest near the peak, where the curve is steepest.
    ranks = np.minimum(np.searchsorted(np.cumsum(load.durations_h[order]), hours), len(order) - 1)
    return Series("Duration curve", hours.tolist(), load.load_mw[order][ranks].tolist())


def _assumptions(system: GenerationSystem) -> list[str]:
    units = system.units
    perfect = np.flatnonzero(~units.outages.given)
    if not len(perfect):
        return []
    names = listed([units.ids[row] for row in perfect])
    return [
        f"Taken never to fail, for want of outage data: {counted(int(units.count[perfect].sum()), 'unit')} ({names})."
    ]


def _warnings(system: GenerationSystem) -> list[str]:
    load, warnings = system.load, []
    if not system.units.outages.given.any():
        warnings.append("No unit has outage data, so none ever fails.")
    if isinstance(load, NormalLoad):
        if load.negative_share > 1e-3:
            warnings.append(
                f"The normal load is negative for {100 * load.negative_share:.2g} % of the time, "
                "which counts as no load."
            )
    elif load.peak_mw > system.units.installed_mw + 1e-6:
        warnings.append(
            f"The peak load of {load.peak_mw:g} MW exceeds the installed capacity of {system.units.installed_mw:g} MW."
        )
    return warnings
