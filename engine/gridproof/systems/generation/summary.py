"""A generation system in brief: key figures, the fleet and the load."""

import math

import numpy as np

from gridproof.numerics.arrays import weighted_sum
from gridproof.results.exhibits import Axis, Curve, Fact, Graph, Marker, Series
from gridproof.results.result import SystemSummary
from gridproof.systems.generation.diagram import area_diagram
from gridproof.systems.generation.links import islands, links_of
from gridproof.systems.generation.model import GenerationSystem, Units
from gridproof.systems.generation.random_load import DurationCurve, Imbalance, Load, NormalLoad, RandomLoad
from gridproof.systems.generation.resource_tables import resource_tables
from gridproof.systems.generation.resource_warnings import resource_warnings
from gridproof.systems.load import SteppedLoad
from gridproof.wording import counted, listed


def summarise(system: GenerationSystem) -> SystemSummary:
    units, load = system.units, _whole_load(system)
    plots = [_fleet_plot(units)] if units.ids else []
    return SystemSummary(
        facts=[*_area_facts(system), *_fleet_facts(units), *_load_facts(system, load), *_period_facts(system)],
        tables=resource_tables(system),
        curves=plots if load is None else [*plots, _load_plot(system, load)],
        graphs=_diagram(system),
        assumptions=[*system.notes, *_assumptions(system)],
        warnings=[*_warnings(system, load), *resource_warnings(system)],
    )


def _whole_load(system: GenerationSystem) -> Load | None:
    """None where it cannot be added up."""
    if system.has_areas:
        return system.on_one_node().load if system.is_chronological else None
    return None if isinstance(system.load, Imbalance) else system.load


def _area_facts(system: GenerationSystem) -> list[Fact]:
    return [Fact("Areas", len(system.areas)), Fact("Ties", len(system.ties))] if system.has_areas else []


def _diagram(system: GenerationSystem) -> list[Graph]:
    if any(isinstance(area.load, Imbalance) for area in system.areas):
        return area_diagram(system, dict.fromkeys(system.area_ids), Axis(""), "The limits of the ties.")
    peaks_mw = {area.id: area.load.peak_mw for area in system.areas}
    return area_diagram(system, peaks_mw, Axis("Peak load", "MW"), "The peak loads, and the limits of the ties.")


def _fleet_facts(units: Units) -> list[Fact]:
    if not units.ids:
        return []
    profiles = np.array([1.0 if detail.profile is None else detail.profile.mean() for detail in units.details])
    available_mw = weighted_sum(units.count * units.share_moments[0] * profiles, units.capacity_mw)
    return [
        Fact("Units", int(units.count.sum())),
        Fact("Without outage data", int(units.count[_lacks_outage_data(units)].sum())),
        Fact("Installed capacity", units.installed_mw, "MW"),
        Fact("Mean available capacity", available_mw, "MW"),
    ]


def _has_profile(units: Units) -> np.ndarray:
    return np.array([detail.profile is not None for detail in units.details], dtype=bool)


def _lacks_outage_data(units: Units) -> np.ndarray:
    return ~units.outages.given & ~units.has_states


def _period_facts(system: GenerationSystem) -> list[Fact]:
    demand = system.demand()
    facts = [Fact("Period", demand.period_h, "h")]
    if demand.energy_mwh is not None:
        facts.append(Fact("Demanded energy", demand.energy_mwh, "MWh"))
    if system.load_scale != 1:
        facts.append(Fact("Load scale", system.load_scale))
    if system.load_add_mw:
        facts.append(Fact("Load added in each area", system.load_add_mw, "MW"))
    if system.weather_years:
        facts.append(Fact("Weather years", len(system.weather_years)))
    return facts


def _load_facts(system: GenerationSystem, load: Load | None) -> list[Fact]:
    if load is None or isinstance(load, Imbalance):
        return []
    if isinstance(load, NormalLoad):
        return [
            Fact("Load model", "normal distribution"),
            Fact("Mean load", load.mean_mw, "MW"),
            Fact("Standard deviation", load.sd_mw, "MW"),
        ]
    margin = round(100 * (system.units.installed_mw / load.peak_mw - 1), 1) if load.peak_mw else None
    return [
        *[Fact("Reserve margin at peak", margin, "%")] * (not _has_profile(system.units).any()),
        Fact("Load model", _load_model(load)),
        Fact("Peak load", load.peak_mw, "MW"),
        Fact("Mean load", load.energy_mwh / load.period_h, "MW"),
    ]


def _load_model(load: SteppedLoad | RandomLoad | DurationCurve) -> str:
    if isinstance(load, DurationCurve):
        return "duration curve"
    if isinstance(load, RandomLoad):
        return "steps with random levels" if load.ordered else "distribution"
    steps = len(load.load_mw)
    series = f"{counted(steps, 'step')} of {load.step_h:g} h"
    return {"constant": "constant", "levels": counted(steps, "level"), "series": series}[load.kind]


def _fleet_plot(fleet: Units) -> Curve:
    units, of_series = fleet.take(~_has_profile(fleet)), fleet.take(_has_profile(fleet))
    sizes, group = np.unique(units.capacity_mw, return_inverse=True)
    labels = [f"{size:g}" for size in sizes]
    if len(sizes) > 10:
        edges = np.unique(np.ceil(np.quantile(sizes, np.linspace(0, 1, 7)[1:])))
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


def _load_plot(system: GenerationSystem, load: Load) -> Curve:
    units, net = system.units, _net_of_series(system, load)
    caption = "The time for which the load exceeds each level, from its distribution."
    if isinstance(load, RandomLoad):
        series = [_duration_curve("Duration curve", _in_blocks(load))]
    elif not isinstance(load, SteppedLoad):
        shares = np.linspace(0.001, 0.999, 200)
        series = [Series("Duration curve", (shares * load.period_h).tolist(), load.quantile(1 - shares).tolist())]
    elif len((net or load).load_mw) <= 400:
        caption = "The load through the period, in the order in which it is applied."
        series = [_steps("Load", load), *([_steps("Net load", net)] if net else [])]
    else:
        caption = "The range of the load through the period, and the same values sorted into a duration curve."
        series = [_load_range(load), _duration_curve("Duration curve", load)]
        series += [_duration_curve("Net load", net)] if net else []
    caption += " The weather years follow each other." * bool(system.weather_years)
    markers = [] if net else [Marker("Installed capacity", units.installed_mw, "y")]
    if net:
        series.append(
            Series(
                "Units without a series",
                [0.0, load.period_h],
                [units.take(~_has_profile(units)).installed_mw] * 2,
                "steps",
            )
        )
        caption += " The net load is what is left for the units without a series."
    return Curve("load", "The load", caption, Axis("Time", "h"), Axis("Load", "MW"), series, markers)


def _net_of_series(system: GenerationSystem, load: Load) -> SteppedLoad | None:
    """The load less the units that follow a series, if none of them is out."""
    units = system.units
    sizes = zip((units.count * units.capacity_mw).tolist(), units.details, strict=True)
    if not isinstance(load, SteppedLoad) or not _has_profile(units).any():
        return None
    output_mw = np.asarray(sum(mw * detail.profile for mw, detail in sizes if detail.profile is not None))
    return SteppedLoad.total(
        [load, SteppedLoad("series", -output_mw, np.arange(1.0, len(output_mw) + 1) * system.step_h)]
    )


def _steps(name: str, load: SteppedLoad) -> Series:
    levels = load.load_mw.tolist()
    return Series(name, [0.0, *load.ends_h.tolist()], [*levels, levels[-1]], "steps")


def _in_blocks(load: RandomLoad) -> SteppedLoad:
    """Each level for its expected time."""
    hours = np.bincount(load.law_of_segment, load.durations_h)
    durations_h = np.concatenate([law.probability * law_h for law, law_h in zip(load.laws, hours, strict=True)])
    return SteppedLoad("levels", np.concatenate([law.load_mw for law in load.laws]), np.cumsum(durations_h))


def _load_range(load: SteppedLoad) -> Series:
    stretch_h = 24.0 * math.ceil(load.period_h / 24 / 400) if load.period_h > 240 else load.period_h / 200
    firsts = np.unique(np.searchsorted(load.ends_h, np.arange(0, load.period_h, stretch_h), side="right"))
    low, high = np.minimum.reduceat(load.load_mw, firsts), np.maximum.reduceat(load.load_mw, firsts)
    starts_h = (load.ends_h - load.durations_h)[firsts]
    name = "Daily range" if stretch_h == 24 else "Range"
    return Series(name, starts_h.tolist(), high.tolist(), "band", low.tolist(), high.tolist())


def _duration_curve(name: str, load: SteppedLoad) -> Series:
    order = np.argsort(-load.load_mw, kind="stable")
    hours = np.linspace(0, 1, 200) ** 2 * load.period_h  # Finest near the peak, where the curve is steepest.
    ranks = np.minimum(np.searchsorted(np.cumsum(load.durations_h[order]), hours), len(order) - 1)
    return Series(name, hours.tolist(), load.load_mw[order][ranks].tolist())


def _assumptions(system: GenerationSystem) -> list[str]:
    units, assumptions = system.units, []
    if len(perfect := np.flatnonzero(_lacks_outage_data(units))):
        count, names = counted(int(units.count[perfect].sum()), "unit"), listed([units.ids[row] for row in perfect])
        assumptions.append(f"Taken never to fail, for want of outage data: {count} ({names}).")
    for noun, others in (("tie", system.ties), ("other resource", system.devices)):
        if ids := [each.id for each in others if not each.chain.changes_state and each.chain.share[0] == 1]:
            assumptions.append(f"Taken never to fail: {counted(len(ids), noun)} ({listed(ids)}).")
    if varying := system.with_varying_rates:
        assumptions.append(
            f"The rates of failure and repair of {listed(varying)} change from step to step. The tables show the mean "
            "rates, and a period begins in the steady state of its first step."
        )
    if any(detail.maintenance for detail in units.details):
        assumptions.append("The mean available capacity is before planned maintenance.")
    if any(detail.maintenance_weeks and not detail.maintenance for detail in units.details):
        assumptions.append("The units' weeks of maintenance are not taken, as no 'schedule_maintenance' is asked for.")
    return assumptions


def _warnings(system: GenerationSystem, load: Load | None) -> list[str]:
    units, warnings = system.units, []
    if units.ids and _lacks_outage_data(units).all():
        warnings.append("No unit has outage data, so none ever fails.")
    for area in system.areas:
        if isinstance(area.load, NormalLoad) and area.load.negative_share > 1e-3:
            warnings.append(
                f"The normal load{f' of area {area.id}' * system.has_areas} is negative for "
                f"{100 * area.load.negative_share:.2g} % of the time, which counts as no load."
            )
    if load is not None and not isinstance(load, NormalLoad) and load.peak_mw > units.installed_mw + 1e-6:
        warnings.append(
            f"The peak load of {load.peak_mw:g} MW exceeds the installed capacity of {units.installed_mw:g} MW."
        )
    if len(parts := islands(range(len(system.areas)), links_of(system).ends)) > 1:
        apart = listed([system.area_ids[area] for part in sorted(parts, key=len)[:-1] for area in part])
        warnings.append(
            f"The areas fall into {len(parts)} parts that no tie joins. Cut off from the part with most areas: {apart}."
        )
    return warnings
