"""The systems that are too large for an area reduction, and the options that do not fit a network."""

from collections.abc import Iterator

from gridproof.methods.contract import Objection
from gridproof.methods.generation.area_reduction import cuts, screening
from gridproof.methods.generation.area_reduction.levels import situation_count
from gridproof.methods.generation.area_reduction.options import AreaReduction
from gridproof.methods.generation.convolution.capacity_table import most_levels, outcomes_of
from gridproof.methods.generation.objections import device_objections, sharing_objections
from gridproof.methods.generation.segments import timeline_of
from gridproof.methods.generation.sharing.rules import as_shared
from gridproof.systems.generation.links import islands, links_of
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.random_load import Imbalance
from gridproof.wording import grouped, suggestion

# Beyond these sizes a reduction takes far longer than non-sequential Monte Carlo, to which the messages point.
_MOST_AREAS = {"series": 200, "two-moment": 200, "concentrated": 1000, "node-elimination": 60, "chord": 60}
_MOST_SITUATIONS = 2000
_MOST_AREA_LEVELS = 1_000_000
_MOST_TABLE_LEVELS = 200_000
_MOST_CELLS = 100_000
_SPAN_IN_SDS = 16
"""The width of a normal imbalance on the grid, in standard deviations."""


def reduction_objections(whole: GenerationSystem, options: AreaReduction) -> Iterator[Objection]:
    yield from device_objections(whole)
    yield from sharing_objections(whole, options)
    system, algorithm = as_shared(whole, options), options.algorithm
    if not (system.has_areas or system.merged_area_ids):
        yield Objection("the system has no areas to reduce; use 'convolution'")
    elif len(system.areas) > _MOST_AREAS[algorithm]:
        yield Objection(f"'{algorithm}' takes at most {_MOST_AREAS[algorithm]} areas; use 'state-sampling'")
    else:
        yield from _size_objections(system, options)
        yield from _loop_objections(system, algorithm)
        if options.chords is not None:
            yield from _chord_objections(system, options.chords)


def _loop_objections(system: GenerationSystem, algorithm: str) -> Iterator[Objection]:
    count, ends = len(system.areas), links_of(system).ends
    if algorithm == "series" and (meshed := cuts.largest_mesh(count, ends)) > cuts.MOST_MESHED_AREAS:
        yield Objection(
            f"{meshed} areas lie in one mesh, and the cuts of more than {cuts.MOST_MESHED_AREAS} are too many to "
            "list; use 'state-sampling'"
        )
    if algorithm == "two-moment" and len(ends) > count - len(islands(range(count), ends)):
        yield Objection("'two-moment' needs a network without loops; use 'node-elimination' or 'chord'", "algorithm")


def _chord_objections(system: GenerationSystem, chord_ids: list[str]) -> Iterator[Objection]:
    tie_ids = [tie.id for tie in system.ties]
    for id in chord_ids:
        if system.has_areas and id not in tie_ids:
            yield Objection(f"unknown tie '{id}'{suggestion(id, tie_ids)}", "chords")
    count, ends = len(system.areas), links_of(system).ends
    chords, island_count = screening.links_of_ties(system, chord_ids), len(islands(range(count), ends))
    tree = [pair for link, pair in enumerate(ends) if link not in chords]
    if len(tree) != count - island_count or len(islands(range(count), tree)) != island_count:
        yield Objection("without the chords, the areas must stay connected and no loop may be left", "chords")


def _size_objections(system: GenerationSystem, options: AreaReduction) -> Iterator[Objection]:
    if len(timeline_of(system, system.cases[0]).ends_h) * len(system.cases) * len(system.areas) > _MOST_AREA_LEVELS:
        yield Objection(
            f"areas x steps may be at most {grouped(_MOST_AREA_LEVELS)} over all years; use 'state-sampling'"
        )
    elif situation_count(system) > _MOST_SITUATIONS:
        yield Objection(
            f"the ties, or units that can fail, change with time in more than {_MOST_SITUATIONS} ways, and each needs "
            "a reduction of its own; use 'state-sampling'"
        )
    for id in system.area_ids:
        if most_levels(outcomes_of(system.units.in_area(id))) > _MOST_TABLE_LEVELS:
            yield Objection(
                f"the capacity table of area '{id}' could have more than {grouped(_MOST_TABLE_LEVELS)} levels; round "
                "the capacities, or use 'state-sampling'"
            )
    span_mw = system.demand().peak_mw + system.units.installed_mw
    span_mw += sum(_SPAN_IN_SDS * area.load.sd_mw for area in system.areas if isinstance(area.load, Imbalance))
    if options.step_mw and span_mw / options.step_mw > _MOST_CELLS:
        yield Objection(f"the grid would be too fine; make 'step_mw' at least {span_mw / _MOST_CELLS:.2g}", "step_mw")
