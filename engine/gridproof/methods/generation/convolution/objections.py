"""The systems whose capacity outage table cannot be built, and the options that do not fit a system."""

import math
from collections.abc import Iterator
from itertools import accumulate

from gridproof.methods.contract import Objection
from gridproof.methods.generation.convolution import approximations
from gridproof.methods.generation.convolution.capacity_table import (
    MOST_LEVELS,
    most_levels,
    outcomes_of,
)
from gridproof.methods.generation.convolution.exposure import (
    fleets,
)
from gridproof.methods.generation.convolution.options import Convolution
from gridproof.methods.generation.convolution.rounding import rounded
from gridproof.methods.generation.objections import device_objections
from gridproof.methods.generation.segments import timeline_of
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.random_load import DurationCurve
from gridproof.wording import grouped

_MOST_CHANGING_LEVELS = 60_000_000
"""Over all the tables of the units that change with time, which are held in memory together."""
_LEVELS_PER_TABLE = 500
"""The fixed cost of one more table, counted in levels."""
_MOST_SMOOTH_TERMS = 200_000_000
"""Levels x steps. With a normal part, each term takes an evaluation of the normal distribution."""


def convolution_objections(system: GenerationSystem, options: Convolution) -> Iterator[Objection]:
    yield from device_objections(system)
    if system.has_areas:
        yield Objection("convolution is for one node; use 'area-reduction', or give the system 'merge_areas: true'")
        return
    units, approximation = system.units, options.approximation
    if approximation != "normal":
        yield from table_objections(system, options.capacity_step_mw)
    if approximation and (units.varies & units.fails).any():
        yield Objection("it needs a fleet in which no unit that fails has a series or maintenance", "approximation")
    if approximation == "poisson" and units.has_states.any():
        yield Objection("the Poisson distribution counts units that are either up or down", "approximation")
    if approximation in approximations.SMOOTH and isinstance(system.load, DurationCurve):
        yield Objection("a normal part has no closed form against a duration curve; give 'levels'", "approximation")
    if approximation == "equivalent-system" and system.is_chronological:
        steps = sum(len(timeline_of(system, case).ends_h) for case in system.cases)
        if steps * most_levels(outcomes_of(rounded(system, options.capacity_step_mw).units)) > _MOST_SMOOTH_TERMS:
            yield Objection("levels x steps are too many for it; the exact table is far quicker", "approximation")


def table_objections(given: GenerationSystem, step_mw: float | None, remedy: str = "") -> Iterator[Objection]:
    """Why the exact tables of one node cannot be built."""
    system = rounded(given, step_mw)
    units = system.units
    coarse_mw = 10.0 ** math.ceil(math.log10(max(given.units.installed_mw, 1.0) / MOST_LEVELS * 10))
    if most_levels(outcomes_of(units.take(~units.varies))) > MOST_LEVELS:
        remedy = remedy or f"round the capacities with 'capacity_step_mw: {coarse_mw:g}', or use 'state-sampling'"
        yield Objection(f"the capacity table could have more than {grouped(MOST_LEVELS)} levels; {remedy}")
        return
    changing = units.take(units.fails & units.varies)
    years = {case.year: case for case in system.cases if changing.ids}.values()
    every_fleet = (fleet for year in years for _, fleet in fleets(changing, timeline_of(system, year), step_mw))
    sizes = (most_levels(fleet) + _LEVELS_PER_TABLE for fleet in every_fleet)
    if any(total > _MOST_CHANGING_LEVELS for total in accumulate(sizes)):
        remedy = remedy or "round their capacities with 'capacity_step_mw', or use 'state-sampling'"
        yield Objection(
            f"units that fail and change with time would need tables of more than {grouped(_MOST_CHANGING_LEVELS)} "
            f"levels in all; {remedy}"
        )
