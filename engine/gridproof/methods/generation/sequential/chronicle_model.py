"""Any generation system as the arrays on which `chronicle_kernel` walks through a year."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gridproof.methods.generation.segments import timeline_of
from gridproof.methods.generation.sequential.dispatch_model import (
    STORE,
    USES,
    Devices,
    Step,
    device_components,
    devices_during,
)
from gridproof.methods.generation.sequential.history_model import (
    Clock,
    Component,
    Components,
    Fleet,
    SeriesRows,
    clock_of,
)
from gridproof.methods.generation.sequential.sequential_model import QUANTITIES, Days, days_of
from gridproof.methods.generation.sharing.rules import Mesh, Policy, Sharing, mesh_of, policy_of
from gridproof.methods.generation.sharing.tie_flows import BINS, TieArcs, tie_arcs
from gridproof.methods.generation.sharing.tie_flows import QUANTITIES as TIE_QUANTITIES
from gridproof.numerics.arrays import Floats, Ints
from gridproof.systems.generation.model import GenerationSystem

_MOST_FOLLOWED_SEGMENTS = 10_000_000
_SPARE_EVENTS = 100_000

SPELLS, EVENTS, STRAINED = range(3)
NO_ROOM = -1
"""A year has more changes than can be filed."""


class Chronicle(NamedTuple):
    components: Components
    clock: Clock
    series: Floats
    margin_mw: Floats
    """By area and segment, with no unit failed."""
    load_mw: Floats
    mesh: Mesh
    policy: Policy
    ties: TieArcs
    devices: Devices
    days: Days
    by_transitions: bool
    most_periods: int
    """For which an event is followed; 1 where devices begin afresh in each period."""
    begins_afresh: bool
    """Whether storage or flexible demand is reset for each period, so that no event is left from the one before."""


class Ledger(NamedTuple):
    """What a block of years adds up to. The places are the system, and then each area if there are several."""

    totals: Floats
    """By year, place and quantity."""
    uses: Floats
    flows: Floats
    """By year, tie and quantity; no years where flows are not wanted."""
    histogram: Floats
    timing: Floats
    timing_squares: Floats
    by_segment: Floats
    """Hours short, energy lost, and the changes in the energy stored and owed."""
    open_events: Floats
    spells: Floats
    events: Floats
    counts: Ints
    """This year's spells, the events listed, and the block's segments in which an area was short of its own supply."""


class Period(NamedTuple):
    """Room for the period that is walked."""

    margin_mw: Floats
    tie_mw: Floats
    stops: NDArray[np.uint8]
    """The segments at which the walk must stop, and then one that is no segment."""
    order: Ints


def chronicles(
    system: GenerationSystem, sharing: Sharing, seed: int, continuous: bool, by_transitions: bool
) -> list[Chronicle]:
    """One per case."""
    fleet = Fleet([*device_components(system), *_unit_components(system)], seed, by_transitions)
    base_units = system.units.take(~system.units.is_peaking)
    by_area = [base_units.in_area(id) for id in system.area_ids]
    grid = mesh_of(system), policy_of(system, sharing), tie_arcs(system)
    models: list[Chronicle] = []
    for place, case in enumerate(system.cases):
        timeline = timeline_of(system, case, every_step=True)
        margin_mw = np.array([timeline.capacity_mw(units) for units in by_area]) - timeline.load_mw
        if place and case.year == system.cases[place - 1].year:
            models.append(models[-1]._replace(margin_mw=margin_mw, load_mw=timeline.load_mw))
            continue
        assert timeline.total is not None
        series = SeriesRows(timeline)
        components, devices = fleet.during(timeline, series), devices_during(system, timeline, series)
        clock, days = clock_of(timeline, system.step_h, continuous), days_of(timeline.total)
        periods = 1 if system.has_memory else 2 + _MOST_FOLLOWED_SEGMENTS // len(timeline.ends_h)
        powers = series.matrix(), margin_mw, timeline.load_mw
        afresh = bool(system.devices)
        models.append(Chronicle(components, clock, *powers, *grid, devices, days, by_transitions, periods, afresh))
    return models


def _unit_components(system: GenerationSystem) -> Iterator[Component]:
    units = system.units.take(system.units.fails & ~system.units.is_peaking)
    areas = {id: place for place, id in enumerate(system.area_ids)}
    for row, (id, detail) in enumerate(zip(units.ids, units.details, strict=True)):
        chain, capacity_mw = units.chain(row), float(units.capacity_mw[row])
        for member in range(units.count[row]):
            names = ("unit", id, str(member))
            yield Component(names, chain, areas[detail.area], capacity_mw, detail.profile, detail.windows_of(member))


def step_for(model: Chronicle) -> Step:
    devices = len(model.devices.numbers)
    return Step(
        np.zeros((5, len(model.load_mw))),
        np.zeros(len(model.mesh.head)),
        np.zeros((devices, 2)),
        np.zeros((devices, 3)),
        model.devices.ramps.copy(),
        np.zeros(len(USES)),
    )


def period_for(model: Chronicle, room: int) -> Period:
    return Period(
        np.empty(model.margin_mw.shape),
        np.zeros((model.devices.first[STORE], 2)),
        np.ones(len(model.clock.starts_h), np.uint8),
        np.empty(room, np.int64),
    )


def ledger_for(model: Chronicle, years: int, room: int, with_flows: bool) -> Ledger:
    (areas, segments), ties = model.load_mw.shape, len(model.ties.bin_mw)
    places = 1 + areas * (areas > 1)
    return Ledger(
        np.zeros((years, places, len(QUANTITIES))),
        np.zeros((years, len(USES))),
        np.zeros((years * with_flows, ties, len(TIE_QUANTITIES))),
        np.zeros((2, ties, 2, BINS)),
        np.zeros((2, 12, 24)),
        np.zeros((4, 36)),
        np.zeros((4, segments)),
        np.zeros((places, 6)),
        np.empty((segments + room, 4)),
        np.empty((segments + room + _SPARE_EVENTS, 2)),
        np.zeros(3, np.int64),
    )
