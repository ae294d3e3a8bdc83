"""Blocks of simulated years, reduced to what the indices need."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation import adequacy
from gridproof.methods.generation.sequential.engines import (
    EngineModel,
    RecordedYears,
    models_of,
    room_for_changes,
    run_engine,
)
from gridproof.methods.generation.sequential.state.accumulators import DEVICE_QUANTITIES, QUANTITIES, WHOLE_SYSTEM
from gridproof.methods.generation.sequential.state.single_node import changes_per_period, fits_single_node
from gridproof.methods.generation.sharing.rules import Sharing
from gridproof.methods.monte_carlo.simulation import Block
from gridproof.numerics.arrays import Floats
from gridproof.numerics.moments import Moments
from gridproof.numerics.records import as_floats
from gridproof.numerics.tally import Tally
from gridproof.results.result import SYSTEM
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.load import SteppedLoad

OF_AREAS = ("LOLE", "EENS", "SAIDI", "LOLF", "SAIFI", "SAIFI_RISES")
OF_SYSTEM = (*QUANTITIES, *DEVICE_QUANTITIES)
_BY_CUSTOMERS = [QUANTITIES.index(name) for name in ("SAIDI", "SAIFI", "SAIFI_RISES")]

# The size of a block sets the order of the sums, so a change to any of these changes the last digits of the results.
_WORK_PER_BLOCK = 4e6
"""About a hundredth of a second. The unit of work is the drawing of one failure or repair."""
_WORK_PER_UNIT, _WORK_PER_AREA, _WORK_PER_TIE = 4, 40, 10
"""To begin a year."""
_SINGLE_NODE_STEPS_PER_WORK, _GENERAL_STEPS_PER_WORK = 16, 4
"""The steps of an area that an engine passes over in one unit of work."""
_FEWEST_GENERAL_YEARS, _MOST_YEARS = 20, 50_000
"""Fewer years would not repay the making of the general engine's arrays, and more would take much memory."""
_MOST_CASES_COUNTED = 50
"""A block grows with the number of cases only so far, or a run could not stop when it is precise enough."""


class Simulated(NamedTuple):
    """One case of a system, ready to simulate."""

    model: EngineModel
    areas: Sequence[str]
    ties: Sequence[str]
    customer_shares: Floats
    room: int
    """For the failures and repairs of one year."""


@dataclass(frozen=True)
class BlockOfYears:
    """What is kept of a block of years of one case."""

    moments: dict[str, Moments]
    years_with_loss: dict[str, Floats]
    """By place, one row per quantity."""
    durations_h: Tally
    depths_mw: Tally
    timing: Floats
    timing_squares: Floats
    by_segment: Floats | None
    """One row for each field of `SegmentTotals`; only from the general engine."""
    strained_segments: int


def prepare_cases(
    system: GenerationSystem, sharing: Sharing, seed: int, continuous: bool, by_transitions: bool = False
) -> list[Simulated]:
    areas, ties = adequacy.area_places(system), [f"tie/{tie.id}" for tie in system.ties]
    shares, room = adequacy.customer_shares(system), room_for_changes(system)
    models = models_of(system, sharing, seed, continuous, by_transitions)
    return [Simulated(model, areas, ties, shares, room) for model in models]


def years_per_block(system: GenerationSystem) -> int:
    """So many years take about a hundredth of a second for each case."""
    work = changes_per_period(system) + _WORK_PER_UNIT * int(system.units.count.sum())
    if fits_single_node(system) and isinstance(system.load, SteppedLoad):
        work += len(system.load.load_mw) / _SINGLE_NODE_STEPS_PER_WORK
        return int(np.clip(_WORK_PER_BLOCK / (work + 1), 1, _MOST_YEARS))
    per_area = system.period_h / system.step_h / _GENERAL_STEPS_PER_WORK + _WORK_PER_AREA
    work += len(system.areas) * per_area + _WORK_PER_TIE * len(system.ties)
    per_case = int(np.clip(_WORK_PER_BLOCK / work, _FEWEST_GENERAL_YEARS, _MOST_YEARS))
    return per_case * min(len(system.cases), _MOST_CASES_COUNTED)


def yearly_totals(case: Simulated, block: Block) -> Floats:
    """The totals of the whole system, by year and each of `QUANTITIES`."""
    return run_engine(case.model, case.room, block).totals[:, WHOLE_SYSTEM]


def simulate_block(case: Simulated, block: Block) -> BlockOfYears:
    recorded = run_engine(case.model, case.room, block)
    with_loss = {place: np.ascontiguousarray(rows.T) for place, rows in _years_with_loss(case, recorded).items()}
    moments = {
        place: Moments.of(quantities_of(place)[: len(values)], values, block.size - values.shape[1])
        for place, values in with_loss.items()
    }
    durations_h, depths_mw = recorded.events.T
    details = recorded.details
    return BlockOfYears(
        moments=moments,
        years_with_loss=with_loss,
        durations_h=Tally.of(durations_h),
        depths_mw=Tally.of(depths_mw),
        timing=recorded.timing.by_month_and_hour,
        timing_squares=recorded.timing.squares,
        by_segment=np.ascontiguousarray(as_floats(details.by_segment).T) if details else None,
        strained_segments=int(details.counts[0].strained_segments) if details else 0,
    )


def quantities_of(place: str) -> tuple[str, ...]:
    return OF_SYSTEM if place == SYSTEM else OF_AREAS


def _years_with_loss(case: Simulated, recorded: RecordedYears) -> dict[str, Floats]:
    """By place, the totals of those years in which load was lost or a device was used."""
    of_system, of_areas = recorded.totals[:, WHOLE_SYSTEM], recorded.totals[:, WHOLE_SYSTEM + 1 :]
    if recorded.details is None:
        return {SYSTEM: of_system[of_system[:, QUANTITIES.index("LOLE")] > 0]}
    if case.areas:
        of_system[:, _BY_CUSTOMERS] = np.einsum("yaq,a->yq", of_areas[:, :, _BY_CUSTOMERS], case.customer_shares)
    of_areas = of_areas[:, :, [QUANTITIES.index(name) for name in OF_AREAS]]
    by_place = {SYSTEM: np.hstack([of_system, as_floats(recorded.details.device_totals)])}
    by_place |= {at: of_areas[:, area] for area, at in enumerate(case.areas)}
    return {place: values[values.any(axis=1)] for place, values in by_place.items()}
