"""The model and the state of the general engine, which takes any generation system."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.segments import timeline_of
from gridproof.methods.generation.sequential.state.accumulators import Days, days_of
from gridproof.methods.generation.sequential.state.components import (
    NO_SERIES,
    Clock,
    ComponentBuilder,
    Components,
    ComponentSource,
    FiledChanges,
    LiveComponent,
    SeriesRows,
    StateChange,
    clock_of,
)
from gridproof.methods.generation.sequential.state.devices import Devices, device_sources, devices_during
from gridproof.methods.generation.sharing.merit_order import Scratch, scratch_for
from gridproof.methods.generation.sharing.rules import Mesh, Policy, Sharing, mesh_of, policy_of
from gridproof.methods.generation.sharing.tie_flows import TieArcs, tie_arcs
from gridproof.numerics.arrays import Flags, Floats
from gridproof.numerics.records import RecordArray, room_for, zeroed
from gridproof.systems.generation.model import GenerationSystem

_MOST_FOLLOWED_SEGMENTS = 10_000_000
"""An event is followed past the end of its year for about this many segments at most, in case it never ends."""


class GeneralModel(NamedTuple):
    """A system in one weather year and at one load factor."""

    components: Components
    clock: Clock
    series: Floats
    """By row and segment, all profiles of capacities, ratings and rates."""
    margin_mw: Floats
    """By area and segment, supply less load with no unit failed."""
    load_mw: Floats
    mesh: Mesh
    policy: Policy
    ties: TieArcs
    devices: Devices
    days: Days
    by_transitions: bool
    """Whether to draw the changes of the whole system in turn, and not those of each component on its own."""
    most_periods: int
    """For how many periods an event is followed, its own included."""
    begins_afresh: bool
    """Whether storage or flexible demand is reset for each period, so that no event is left from the one before."""

    def with_firm_capacity(self, extra_mw: Floats) -> "GeneralModel":
        """With capacity that never fails added to each area, or taken away."""
        return self._replace(margin_mw=self.margin_mw + extra_mw[:, None])


@dataclass
class Step:
    """Where the year loop stands. A step is a segment, or the part of one in which no component changes its state."""

    offset_h: float
    """From the start of the year to that of the period at hand: negative before the year, and positive after it."""
    segment: int
    start_h: float
    """From the start of the period."""
    next_start_h: float
    hours: float
    changes: int
    """How many changes are filed under the segment."""
    applied: int
    """How many of these have taken effect."""
    at_rest: bool
    """Whether a step without a deficit would leave every device as it is."""
    is_stale: bool
    """Whether the availability of the devices and the limits of the ties must be set again."""
    ties_vary: bool
    """Whether the rating of any tie follows a series."""
    with_flows: bool
    """Whether the flows on the ties are recorded, for which every step must be solved."""
    strained: int
    """How many of `YearState.stops` the loop has met in this period."""
    unrepaid_mwh: float
    """The deferred energy that was lost in this step."""


class AreaPowers(NamedTuple):
    """By area, in the step at hand."""

    margin_mw: Floats
    """Supply less load."""
    load_mw: Floats
    balance_mw: Floats
    """The margin if all storage charges, and all deferred load is repaid, as fast as it can."""
    shed_mw: Floats
    left_mw: Floats
    """The balance once the merit order has been used: what an area can export, or else must import."""


class YearState(NamedTuple):
    """All that changes while a year is simulated, but for the devices."""

    live: RecordArray[LiveComponent]
    """By component. One more at the end holds the stream and the next change of the whole system."""
    changes: FiledChanges
    margin_mw: Floats
    """By area and segment, supply less load under the outages at the start of the segment."""
    stops: Flags
    """By segment, whether something changes or a margin is negative. One more at the end is always true."""
    step: RecordArray[Step]
    """A single record."""
    areas: AreaPowers
    tie_mw: Floats
    """By tie, its limit forward and backward."""
    limit_mw: Floats
    """By arc of the mesh."""
    scratch: Scratch


def general_models(
    system: GenerationSystem, sharing: Sharing, seed: int, continuous: bool, by_transitions: bool
) -> list[GeneralModel]:
    """One model for each of the system's cases."""
    builder = ComponentBuilder([*device_sources(system), *_unit_sources(system)], seed, by_transitions)
    base_units = system.units.take(~system.units.is_peaking)
    by_area = [base_units.in_area(id) for id in system.area_ids]
    mesh, policy, ties = mesh_of(system), policy_of(system, sharing), tie_arcs(system)
    models: list[GeneralModel] = []
    for place, case in enumerate(system.cases):
        timeline = timeline_of(system, case, every_step=True)
        margin_mw = np.array([timeline.capacity_mw(units) for units in by_area]) - timeline.load_mw
        if place and case.year == system.cases[place - 1].year:  # Only the load factor differs.
            models.append(models[-1]._replace(margin_mw=margin_mw, load_mw=timeline.load_mw))
            continue
        assert timeline.total is not None
        series = SeriesRows(timeline)
        components, devices = builder.during(timeline, series), devices_during(system, timeline, series)
        model = GeneralModel(
            components=components,
            clock=clock_of(timeline, system.step_h, continuous),
            series=series.matrix(),
            margin_mw=margin_mw,
            load_mw=timeline.load_mw,
            mesh=mesh,
            policy=policy,
            ties=ties,
            devices=devices,
            days=days_of(timeline.total),
            by_transitions=by_transitions,
            most_periods=1 if system.has_memory else 2 + _MOST_FOLLOWED_SEGMENTS // len(timeline.ends_h),
            begins_afresh=bool(system.devices),
        )
        models.append(model)
    return models


def new_year_state(model: GeneralModel, room: int) -> YearState:
    """`room` is the most changes that can be filed for one period."""
    (areas, segments), ties = model.load_mw.shape, model.devices.ties
    step = zeroed(Step, 1)
    step[0].ties_vary = any(tie.forward_mw.series != NO_SERIES or tie.backward_mw.series != NO_SERIES for tie in ties)
    return YearState(
        live=zeroed(LiveComponent, len(model.components.table) + 1),
        changes=FiledChanges(np.zeros(segments, np.int64), room_for(StateChange, room), np.empty(room, np.int64)),
        margin_mw=np.empty((areas, segments)),
        stops=np.ones(segments + 1, np.bool_),
        step=step,
        areas=AreaPowers._make(np.zeros(areas) for _ in AreaPowers._fields),
        tie_mw=np.zeros((len(ties), 2)),
        limit_mw=np.zeros(len(model.mesh.head)),
        scratch=scratch_for(model.mesh),
    )


def _unit_sources(system: GenerationSystem) -> Iterator[ComponentSource]:
    units = system.units.take(system.units.fails & ~system.units.is_peaking)
    areas = {id: place for place, id in enumerate(system.area_ids)}
    for row, (id, detail) in enumerate(zip(units.ids, units.details, strict=True)):
        chain, area, capacity_mw = units.chain(row), areas[detail.area], float(units.capacity_mw[row])
        for member in range(units.count[row]):
            names = ("unit", id, str(member))
            yield ComponentSource(names, chain, area, capacity_mw, detail.profile, detail.windows_of(member))
