"""The additions and options with which no credit or reserve can be found."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.contract import Objection
from gridproof.methods.generation.convolution.objections import table_objections
from gridproof.methods.generation.objections import case_objections, device_objections
from gridproof.methods.generation.planning.options import CapacityCredit, OptimalReserve, RiskOptions
from gridproof.methods.generation.planning.risk import with_addition
from gridproof.methods.generation.sequential.objections import system_objections
from gridproof.results.catalogue import is_year
from gridproof.systems.calendar import same_moment
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.resources import Resources
from gridproof.wording import counted, quoted, suggestion

_LEAST_ADDITION_MW = 1e-3
_SAME_STEPS = 1e-6
"""Counts and lengths of steps that differ by less than this differ only by rounding."""


def credit_objections(system: GenerationSystem, options: CapacityCredit) -> Iterator[Objection]:
    faults = list(addition_objections(system, options.addition))
    if not faults and options.addition.nameplate_mw < _LEAST_ADDITION_MW:
        faults.append(Objection("the addition has no capacity", "addition"))
    yield from faults or risk_objections(with_addition(system, options.addition), options)
    if options.at_lole_h and options.at_lole_h > system.period_h / 2:
        yield Objection(f"it must be less than half of the period of {system.period_h:g} h", "at_lole_h")


def reserve_objections(system: GenerationSystem, options: OptimalReserve) -> Iterator[Objection]:
    if not is_year(system.period_h) and options.hours_per_year is None:
        yield Objection(
            f"costs are per year, but the period is {system.period_h:g} h; say how many hours of a year it stands for "
            "with 'hours_per_year'"
        )
    addition = options.addition
    if addition is None:
        if system.has_areas and options.area_shares is None and system.demand().energy_mwh is None:
            yield Objection("an area has only an imbalance, so say where capacity goes with 'area_shares'")
        yield from risk_objections(system, options)
    elif addition.units.count.tolist() != [1] or addition.devices or addition.nameplate_mw < _LEAST_ADDITION_MW:
        yield Objection("the addition must be one unit with a capacity, and nothing else", "addition")
    else:
        faults = list(addition_objections(system, addition))
        yield from faults or risk_objections(with_addition(system, addition), options)


def needs_simulation(system: GenerationSystem) -> bool:
    return bool(system.devices or system.has_areas or system.with_varying_rates)


def risk_objections(system: GenerationSystem, options: RiskOptions) -> Iterator[Objection]:
    """Why the risk of this system cannot be found in the way that the options ask for."""
    for id in options.area_shares or ():
        if system.has_areas and id not in system.area_ids:
            yield Objection(f"unknown area '{id}'{suggestion(id, system.area_ids)}", "area_shares")
    if (simulation := options.simulation) is not None:
        yield from case_objections(system, simulation)
        if options.years:
            yield from system_objections(system, "give 'samples' in place of 'years'")
        else:
            yield from device_objections(system, "give 'years' in place of 'samples'")
    elif needs_simulation(system):
        size = "'years', such as 10000" if system.is_chronological else "'samples', such as 1000000"
        yield Objection(
            f"with areas, storage, flexible demand or varying rates the risk must be simulated; give {size}"
        )
    else:
        yield from table_objections(system, None, "simulate by giving 'years' or 'samples'")


def addition_objections(system: GenerationSystem, addition: Resources) -> Iterator[Objection]:
    """Refuses an addition that is empty, or that does not fit the areas, ids or steps of the system."""
    areas = system.merged_area_ids or [id for id in system.area_ids if id]
    placed = [(id, detail.area) for id, detail in zip(addition.units.ids, addition.units.details, strict=True)]
    placed += [(each.id, each.area) for each in addition.devices]
    if not placed:
        yield Objection("the addition is empty", "addition")
    for id, area in placed:
        if area not in areas and (area or system.has_areas):
            fault = f"lies in the unknown area '{area}'" if area else "needs an 'area'"
            yield Objection(f"'{id}' {fault}{suggestion(area, areas)}", "addition")
    joined = with_addition(system, addition)
    if repeated := joined.repeated_ids():
        yield Objection(f"the system has {quoted(repeated)} already; choose another id", "addition")
    if any(detail.maintenance_weeks for detail in addition.units.details):
        yield Objection("'maintenance_weeks_per_yr' cannot be scheduled for an addition; give it a profile", "addition")
    yield from _series_objections(system, joined, addition)


def _series_objections(system: GenerationSystem, joined: GenerationSystem, addition: Resources) -> Iterator[Objection]:
    """Refuses a series of the addition that does not run step by step with the load."""
    steps = system.areas[0].load.period_h / system.step_h
    for length in sorted({len(rating) for rating in joined.ratings() if isinstance(rating, np.ndarray)}):
        if abs(length - steps) > _SAME_STEPS:
            yield Objection(
                f"a series of the addition has {counted(length, 'value')}, but the load has {steps:g} steps", "addition"
            )
    for start, step_h in addition.stamps:
        has_other_step = abs((step_h or system.step_h) / system.step_h - 1) > _SAME_STEPS
        if has_other_step or not same_moment(start, system.start or start):
            own = f"from {start} in steps of {step_h or system.step_h:g} h"
            its = f"from {system.start or start} in steps of {system.step_h:g} h"
            yield Objection(f"a series of the addition runs {own}, but the load {its}", "addition")
