"""A generation system in brief: key figures, the fleet and the load."""

import numpy as np

from gridproof.numerics.arrays import weighted_sum
from gridproof.results.exhibits import Axis, Fact, Graph
from gridproof.results.result import SystemSummary
from gridproof.systems.generation.diagram import area_diagram
from gridproof.systems.generation.links import islands, links_of
from gridproof.systems.generation.model import GenerationSystem, Units
from gridproof.systems.generation.plots import fleet_plot, load_plot
from gridproof.systems.generation.random_load import DurationCurve, Imbalance, Load, NormalLoad, RandomLoad
from gridproof.systems.generation.resource_tables import resource_tables
from gridproof.systems.generation.resource_warnings import resource_warnings
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW, SteppedLoad
from gridproof.wording import counted, listed

_NEGLIGIBLE_NEGATIVE_SHARE = 1e-3
"""A normal load is negative less often if its mean is above about three standard deviations."""


def summarise(system: GenerationSystem) -> SystemSummary:
    units, load = system.units, _whole_load(system)
    plots = [fleet_plot(units)] if units.ids else []
    return SystemSummary(
        facts=[*_area_facts(system), *_fleet_facts(units), *_load_facts(system, load), *_period_facts(system)],
        tables=resource_tables(system),
        curves=plots if load is None else [*plots, load_plot(system, load)],
        graphs=_diagram(system),
        assumptions=[*system.notes, *_assumptions(system)],
        warnings=[*_warnings(system, load), *resource_warnings(system)],
    )


def _whole_load(system: GenerationSystem) -> Load | None:
    """The load of all areas together; None if their loads cannot be added up."""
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
    facts = []
    if not system.units.has_profile.any():  # Installed wind or solar capacity says little about the reserve.
        margin = round(100 * (system.units.installed_mw / load.peak_mw - 1), 1) if load.peak_mw else None
        facts.append(Fact("Reserve margin at peak", margin, "%"))
    return [
        *facts,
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
        if isinstance(area.load, NormalLoad) and area.load.negative_share > _NEGLIGIBLE_NEGATIVE_SHARE:
            subject = f"The normal load of area {area.id}" if system.has_areas else "The normal load"
            percent = 100 * area.load.negative_share
            warnings.append(f"{subject} is negative for {percent:.2g} % of the time, which counts as no load.")
    most_served_mw = units.installed_mw + SHORTFALL_TOLERANCE_MW
    if load is not None and not isinstance(load, NormalLoad) and load.peak_mw > most_served_mw:
        warnings.append(
            f"The peak load of {load.peak_mw:g} MW exceeds the installed capacity of {units.installed_mw:g} MW."
        )
    if len(parts := islands(range(len(system.areas)), links_of(system).ends)) > 1:
        apart = listed([system.area_ids[area] for part in sorted(parts, key=len)[:-1] for area in part])
        warnings.append(
            f"The areas fall into {len(parts)} parts that no tie joins. Cut off from the part with most areas: {apart}."
        )
    return warnings
