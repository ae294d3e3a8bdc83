"""The model and the state of the single-node engine, which takes only two-state units under one load."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.sequential.state.accumulators import Days, days_of
from gridproof.methods.generation.sequential.state.components import SLACK_SHARE
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.records import RecordArray, records_of, room_for, zeroed
from gridproof.numerics.streams import stream_key
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.units import QUANTA_PER_MW, Units
from gridproof.systems.load import SteppedLoad

_CHANGES_PER_WINDOW = 2
_SEGMENTS_PER_WINDOW = 32
"""A window holds about so many at most. Longer windows are less often ruled out, and shorter ones are more to test."""


@dataclass
class TwoStateUnit:
    key: np.uint64
    capacity_quanta: int
    """Capacity is counted in whole quanta, so that its sums are exact in any order."""
    unavailability: float
    mttf_h: float
    mttr_h: float


class TwoStateFleet(NamedTuple):
    units: RecordArray[TwoStateUnit]
    """Those that can fail."""
    usable_quanta: int
    """Of all units, with none failed."""
    step_h: float
    """How often the states are read; 0 for continuously."""


class WindowedLoad(NamedTuple):
    """The load, and the equal windows into which the period is cut so that most of it needs no close look."""

    load_mw: Floats
    ends_h: Floats
    window_h: float
    window_peak_mw: Floats
    window_first_segment: Ints
    slack_h: float


class SingleNodeModel(NamedTuple):
    fleet: TwoStateFleet
    load: WindowedLoad
    days: Days

    def with_firm_capacity(self, extra_mw: Floats) -> "SingleNodeModel":
        """With capacity that never fails added to the only area, or taken away."""
        usable_quanta = self.fleet.usable_quanta + round(float(extra_mw[0]) * QUANTA_PER_MW)
        return self._replace(fleet=self.fleet._replace(usable_quanta=usable_quanta))


@dataclass
class LiveUnit:
    """How a unit stands at the end of the period."""

    stream: np.uint64
    next_h: float
    """When it next fails or is repaired."""
    is_up: bool


@dataclass
class WindowChanges:
    failed_quanta: int
    """The capacity that fails within the window."""
    net_quanta: int
    """The capacity that is repaired, less that which fails."""
    latest: int
    """1 + the last change filed under the window; 0 for none."""


@dataclass
class CapacityChange:
    time_h: float
    gain_quanta: int
    earlier: int
    """1 + the change that was filed before this one under the same window; 0 for none."""


class SingleNodeState(NamedTuple):
    """The failures and repairs of the year at hand."""

    live: RecordArray[LiveUnit]
    windows: RecordArray[WindowChanges]
    changes: RecordArray[CapacityChange]
    order: Ints
    """The changes of the window at hand, in order of time."""


def fits_single_node(system: GenerationSystem) -> bool:
    """Whether it has only two-state, exponential units of constant capacity, on one node under one load."""
    details = system.units.details
    if any(detail.varies or detail.states or detail.sojourns or detail.rate_profiles for detail in details):
        return False
    has_cases = system.weather_years or system.load_factors
    return not (system.changing_by_steps or system.has_areas or system.has_memory or has_cases)


def changes_per_period(system: GenerationSystem) -> float:
    """The expected number of failures and repairs."""
    others = (*system.ties, *system.devices)
    return system.period_h * (system.units.changes_per_h + sum(each.chain.changes_per_h for each in others))


def single_node_model(system: GenerationSystem, seed: int, continuous: bool) -> SingleNodeModel:
    load = system.load
    assert isinstance(load, SteppedLoad)
    step_h = 0.0 if continuous else load.step_h
    windowed = _windowed(load, changes_per_period(system), step_h)
    return SingleNodeModel(_fleet(system.units, seed, step_h), windowed, days_of(load))


def new_single_node_state(model: SingleNodeModel, room: int) -> SingleNodeState:
    """`room` is the most changes that can be filed for one year."""
    return SingleNodeState(
        zeroed(LiveUnit, len(model.fleet.units)),
        room_for(WindowChanges, len(model.load.window_peak_mw)),
        room_for(CapacityChange, room),
        np.empty(room, np.int64),
    )


def _fleet(units: Units, seed: int, step_h: float) -> TwoStateFleet:
    failing = units.failing()
    outages = failing.outages
    members = [
        TwoStateUnit(
            key=np.uint64(stream_key(seed, "unit", id, str(member))),
            capacity_quanta=failing.capacity_quanta[row],
            unavailability=outages.unavailability[row],
            mttf_h=1 / outages.failure_rate_per_h[row],
            mttr_h=1 / outages.repair_rate_per_h[row],
        )
        for row, id in enumerate(failing.ids)
        for member in range(failing.count[row])
    ]
    return TwoStateFleet(records_of(TwoStateUnit, members), units.usable_quanta, float(step_h))


def _windowed(load: SteppedLoad, changes: float, step_h: float) -> WindowedLoad:
    wanted = max(changes / _CHANGES_PER_WINDOW, len(load.load_mw) / _SEGMENTS_PER_WINDOW, 1.0)
    # A power of two, so that dividing a time by it rounds nothing.
    window_h = 2.0 ** round(math.log2(max(load.period_h / wanted, step_h)))
    starts_h = np.arange(math.ceil(load.period_h / window_h)) * window_h
    first = np.searchsorted(load.ends_h, starts_h, side="right")
    last = np.searchsorted(load.ends_h, np.minimum(starts_h + window_h, load.period_h))
    peaks_mw = np.maximum(np.maximum.reduceat(load.load_mw, first), load.load_mw[last])
    slack_h = SLACK_SHARE * load.period_h if step_h else 0.0
    return WindowedLoad(load.load_mw, load.ends_h, window_h, peaks_mw, first, slack_h)
