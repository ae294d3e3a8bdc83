"""What the simulated years of a generation system lack of the deficits that convolution gives."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gridproof.methods.generation import adequacy
from gridproof.methods.generation.cases import Runs
from gridproof.methods.generation.segments import Timeline, timeline_of
from gridproof.methods.generation.sequential.missed_losses import MEASURES
from gridproof.methods.generation.state_sampling.known_losses import ENERGY, HARMLESS_STD_ERRORS, HOURS, Miss, Zone
from gridproof.methods.generation.state_sampling.zones import Borders, zones_of
from gridproof.methods.monte_carlo.missed_years import falls_short, reach_of
from gridproof.numerics.arrays import Flags, Floats
from gridproof.numerics.moments import Z95, Moments
from gridproof.results.result import SYSTEM
from gridproof.systems.generation.chain import NEVER_FAILS, Chain
from gridproof.systems.generation.model import GenerationSystem

_FEW_OUTAGES = 5
"""A run that expects fewer outages of a component than this may well lack its long ones, or all."""


def misses(system: GenerationSystem, runs: Runs, deepest_mw: float) -> list[Miss]:
    """A zone sheds at least its deficit. `deepest_mw` is the largest shortfall of all the simulated years.

    What convolution cannot follow is taken at its best: storage and flexible demand always give their full power, and
    peaking units and components with varying rates never fail.
    """
    if not runs.system.is_random:
        return []
    units = system.units
    varying_units = np.array([bool(detail.rate_profiles) for detail in units.details], dtype=bool)
    varying_ties = [bool(tie.chain.rate_profiles) for tie in system.ties]
    best = _never_failing(system, units.is_peaking | varying_units, varying_ties)
    timelines = [timeline_of(best, case) for case in best.cases]
    borders = Borders.of(best, timelines)
    firm_mw = (borders.inside * _device_power_mw(system)).sum(axis=1)
    zones = zones_of(best, timelines, borders, firm_mw)
    by_area = [runs.at(at).moments for at in adequacy.area_places(system)]
    found = []
    for number, (zone, inside) in enumerate(zip(zones, borders.inside, strict=True)):
        parts = [by_area[area] for area in np.flatnonzero(inside)] if number else [runs.system.moments]
        found += _short_of(zone, _over_cases(zone, runs), parts)
    if found:
        return found
    return _too_deep(best, timelines, borders, runs, _over_cases(zones[0], runs), firm_mw[0], deepest_mw)


def _short_of(zone: Zone, known: Floats, parts: list[Moments]) -> list[Miss]:
    """The areas of a zone are taken to lose load at different times, and to err together. Neither cries wolf."""
    means = np.array([sum(part.mean(name) for part in parts) for name in MEASURES])
    errors = [sum(part.std_error(name) for part in parts) for name in MEASURES]
    if any(falls_short(known[row], means[row], errors[row], parts[0].count) for row in (HOURS, ENERGY)):
        return [Miss(zone, known, np.maximum(known - means, 0.0))]
    return []


def _too_deep(
    system: GenerationSystem,
    timelines: list[Timeline],
    borders: Borders,
    runs: Runs,
    known: Floats,
    firm_mw: float,
    deepest_mw: float,
) -> list[Miss]:
    """An interval that just fails to hold the known EENS does so by chance, unless deeper losses explain it."""
    moments = runs.system.moments
    lacking, reach_mwh = known - np.array([moments.mean(name) for name in MEASURES]), reach_of(moments, "EENS")
    if lacking[ENERGY] <= reach_mwh:
        return []
    whole = Borders(borders.inside[:1], borders.inward[:1], borders.needed_mw[:1])
    (zone,) = zones_of(system, timelines, whole, np.array([firm_mw + deepest_mw]))
    hours, excess_mwh = _over_cases(zone, runs)
    if excess_mwh + hours * deepest_mw <= 2 * HARMLESS_STD_ERRORS / Z95 * reach_mwh:
        return []
    return [Miss(zone, known, np.maximum(lacking, 0.0))]


def seldom_drawn(system: GenerationSystem, runs: Runs) -> tuple[list[str], float]:
    """Where convolution gives only a loose bound: the components that the run is too short for, and the EENS at stake.

    That is what their outages would add without storage and flexible demand. None is named if the interval allows
    for so much.
    """
    if not (system.has_memory or system.with_varying_rates):
        return [], 0.0
    units, years = system.units, runs.system.moments.count

    def is_rare(chain: Chain, count: int = 1) -> bool:
        expected = years * count * (1 - chain.probability.max() + chain.changes_per_h / 2 * system.period_h)
        return chain.changes_state and bool(expected < _FEW_OUTAGES)

    rare_units = units.fails & ~units.is_peaking
    for row in np.flatnonzero(rare_units).tolist():
        rare_units[row] = is_rare(units.chain(row), int(units.count[row]))
    rare_ties = [is_rare(tie.chain) for tie in system.ties]
    ids = [*units.take(rare_units).ids, *(tie.id for tie, rare in zip(system.ties, rare_ties, strict=True) if rare)]
    if not ids:
        return [], 0.0
    timelines = [timeline_of(system, case) for case in system.cases]
    borders = Borders.of(system, timelines)
    with_them, without = (
        np.array([_over_cases(zone, runs)[ENERGY] for zone in zones_of(each, timelines, borders)])
        for each in (system, _never_failing(system, rare_units, rare_ties))
    )
    at_stake_mwh = float((with_them - without).max())
    return (ids, at_stake_mwh) if at_stake_mwh > reach_of(runs.at(SYSTEM).moments, "EENS") else ([], 0.0)


def _over_cases(zone: Zone, runs: Runs) -> Floats:
    return np.asarray(np.average(zone.exact, axis=0, weights=runs.weights))


def _never_failing(system: GenerationSystem, of_units: Flags, of_ties: list[bool]) -> GenerationSystem:
    if not (of_units.any() or any(of_ties)):
        return system
    units = system.units
    outages = replace(
        units.outages,
        unavailability=np.where(of_units, 0.0, units.outages.unavailability),
        failure_rate_per_h=np.where(of_units, 0.0, units.outages.failure_rate_per_h),
    )
    details = [replace(each, states=None) if sure else each for each, sure in zip(units.details, of_units, strict=True)]
    ties = [replace(tie, chain=NEVER_FAILS) if sure else tie for tie, sure in zip(system.ties, of_ties, strict=True)]
    return replace(system, units=replace(units, outages=outages, details=tuple(details)), ties=tuple(ties))


def _device_power_mw(system: GenerationSystem) -> Floats:
    """By area, the most that storage and flexible demand can give."""
    power_mw = np.zeros(len(system.area_ids))
    for area, rating_mw in _ratings(system):
        power_mw[system.area_ids.index(area)] += np.max(rating_mw)
    return power_mw


def _ratings(system: GenerationSystem) -> Iterator[tuple[str, float | Floats]]:
    yield from ((each.area, each.injection_mw) for each in system.storage)
    yield from ((each.area, each.deferral_mw) for each in system.shifting)
    yield from ((each.area, each.power_mw) for each in system.interruptible)
