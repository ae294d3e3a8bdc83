"""Chooses the engine for a system, and runs a block of years on it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.sequential.state.accumulators import (
    NO_ROOM,
    WHOLE_SYSTEM,
    Accumulators,
    DetailAccumulators,
    TimingSums,
    new_accumulators,
    new_detail_accumulators,
)
from gridproof.methods.generation.sequential.state.general import GeneralModel, general_models, new_year_state
from gridproof.methods.generation.sequential.state.single_node import (
    SingleNodeModel,
    changes_per_period,
    fits_single_node,
    new_single_node_state,
    single_node_model,
)
from gridproof.methods.generation.sharing.rules import Sharing
from gridproof.methods.monte_carlo.simulation import Block
from gridproof.numerics.arrays import Floats
from gridproof.numerics.records import as_floats
from gridproof.systems.generation.model import GenerationSystem

EngineModel = SingleNodeModel | GeneralModel

_ROOM_FACTOR, _SPARE_ROOM = 1.3, 200
"""A year is given room for more changes than expected, so that a block seldom has to begin again with more."""


class RecordedYears(NamedTuple):
    """What an engine has recorded of a block of years."""

    totals: Floats
    """By year, place and each of `QUANTITIES`."""
    events: Floats
    """By event of the whole system, its duration in hours and its depth in MW."""
    timing: TimingSums
    details: DetailAccumulators | None
    """Only from the general engine."""


def models_of(
    system: GenerationSystem, sharing: Sharing, seed: int, continuous: bool, by_transitions: bool
) -> Sequence[EngineModel]:
    """One model for each of the system's cases, for the faster engine that can simulate it."""
    if fits_single_node(system) and not by_transitions:
        return [single_node_model(system, seed, continuous)]
    return general_models(system, sharing, seed, continuous, by_transitions)


def room_for_changes(system: GenerationSystem) -> int:
    return int(_ROOM_FACTOR * changes_per_period(system)) + _SPARE_ROOM


def run_engine(model: EngineModel, room: int, block: Block, with_flows: bool = False) -> RecordedYears:
    """Simulates a block of years. `room` is for the changes of one year, and has no effect on the results."""
    while True:
        if isinstance(model, SingleNodeModel):
            recorded = _run_single_node(model, room, block)
        else:
            recorded = _run_general(model, room, block, with_flows)
        if recorded is not None:
            return recorded
        room *= 2


def _run_single_node(model: SingleNodeModel, room: int, block: Block) -> RecordedYears | None:
    from gridproof.methods.generation.sequential.single_node_kernel import simulate_years

    state = new_single_node_state(model, room)
    accumulators = new_accumulators(block.size, 1, len(model.load.load_mw) + len(state.windows) + room)
    return _to_the_end(partial(simulate_years, model, state, accumulators, block.first), accumulators, None)


def _run_general(model: GeneralModel, room: int, block: Block, with_flows: bool) -> RecordedYears | None:
    from gridproof.methods.generation.sequential.year_kernel import simulate_years

    areas, segments = model.load_mw.shape
    model, state = model._replace(devices=model.devices.copied()), new_year_state(model, room)
    accumulators = new_accumulators(block.size, areas, segments + room)
    details = new_detail_accumulators(block.size, len(model.ties.bin_mw), segments, with_flows)
    return _to_the_end(partial(simulate_years, model, state, accumulators, details, block.first), accumulators, details)


def _to_the_end(
    simulate_from: Callable[[int], int], accumulators: Accumulators, details: DetailAccumulators | None
) -> RecordedYears | None:
    """Calls a kernel until all years are done, and empties its list of events each time. None if a year had no room."""
    tracker, row, events = accumulators.trackers[WHOLE_SYSTEM], 0, []
    while row < len(accumulators.totals):
        row = simulate_from(row)
        if row == NO_ROOM:
            return None
        events.append(as_floats(accumulators.events[: tracker.listed]).copy())
        tracker.listed = 0
    return RecordedYears(as_floats(accumulators.totals), np.concatenate(events), accumulators.timing, details)
