"""Advance: takes the general engine from one step to the next, and applies the failures and repairs on the way.

The outages of a whole period are drawn at its start, by `transitions_kernel`, and subtracted from the areas' margins.
The loop can therefore pass over every segment in which no margin is negative, nothing changes and no device is busy.
"""

import numpy as np

from gridproof.methods.generation.sequential.dispatch_kernel import rating
from gridproof.methods.generation.sequential.state.components import (
    NO_AREA,
    NO_SERIES,
    ChainState,
    Components,
    FiledChanges,
    LiveComponent,
    SegmentRange,
    SimulatedComponent,
    StateChange,
)
from gridproof.methods.generation.sequential.state.devices import Devices
from gridproof.methods.generation.sequential.state.general import GeneralModel, YearState
from gridproof.methods.generation.sequential.transitions_kernel import draw_period
from gridproof.methods.generation.sharing.flows_kernel import set_limits
from gridproof.methods.generation.sharing.sharing_kernel import NEGLIGIBLE_MW
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.compilation import called, inlined, merged
from gridproof.numerics.records import RecordArray


@merged
def begin_period(model: GeneralModel, state: YearState, period: int) -> bool:
    """Draws a period's outages, and puts the loop before its first step. False if there was no room for the changes.

    The year itself is period 0. Of period -1, only the last segment is simulated.
    """
    step = state.step[0]
    step.offset_h, step.is_stale, step.strained = period * model.clock.starts_h[-1], True, 0
    if period < 0:
        step.segment, step.at_rest = len(state.changes.latest) - 2, False
        _set_before_year(model.components, model.series, model.margin_mw, state.live, state.changes, state.margin_mw)
        return True
    has_devices = len(model.devices.merit_order) > len(model.load_mw)
    step.segment, step.at_rest = -1, not has_devices
    _copy(model.margin_mw, state.margin_mw)
    has_room = draw_period(
        model.components,
        model.clock,
        model.series,
        step.offset_h,
        model.by_transitions,
        state.live,
        state.changes,
        state.margin_mw,
    )
    _find_stops(state.margin_mw, state.changes.latest, state.stops)
    return has_room


@merged
def next_segment(model: GeneralModel, state: YearState) -> bool:
    """Moves to the start of the next segment in which anything can happen. False at the end of the period."""
    step = state.step[0]
    segment = _next_stop(state.stops, step.segment + 1) if step.at_rest else step.segment + 1
    if segment == len(state.changes.latest):
        return False
    for area in range(len(state.areas.margin_mw)):
        state.areas.margin_mw[area] = state.margin_mw[area, segment]
    step.segment, step.next_start_h = segment, model.clock.starts_h[segment]
    step.changes = _sort_changes(state.changes, segment) if state.changes.latest[segment] else 0
    step.applied = 0
    step.strained += state.stops[segment]
    return True


@merged
def advance(model: GeneralModel, state: YearState) -> bool:
    """Moves to the next step of the segment, which lasts until a component changes. False at the segment's end."""
    step, filed, order = state.step[0], state.changes.filed, state.changes.order
    step.start_h, end_h = step.next_start_h, model.clock.starts_h[step.segment + 1]
    if step.applied == step.changes and step.start_h >= end_h:
        return False
    step.next_start_h = end_h
    for place in range(step.applied, step.changes):
        change = filed[order[place]]
        if change.time_h > step.start_h:
            step.next_start_h = change.time_h
            break
        step.is_stale |= _apply(change, model.components, model.series, state.live, step.segment, state.areas.margin_mw)
        step.applied += 1
    step.hours = min(step.next_start_h, end_h) - step.start_h
    if step.is_stale:
        _set_availability(model.devices, model.components.states, model.series, state.live, step.segment, state.tie_mw)
        set_limits(model.ties, state.tie_mw, state.limit_mw)
        step.is_stale = step.ties_vary
    return True


@called
def _copy(source: Floats, target: Floats) -> None:
    """A loop compiles far faster than an assignment to a slice."""
    for area in range(source.shape[0]):
        for segment in range(source.shape[1]):
            target[area, segment] = source[area, segment]


@called
def _set_before_year(
    components: Components,
    series: Floats,
    whole_mw: Floats,
    live: RecordArray[LiveComponent],
    changes: FiledChanges,
    margin_mw: Floats,
) -> None:
    """Sets the last segment of the period as it was under the states just before the year."""
    last = len(changes.latest) - 1
    changes.latest[last] = 0
    for area in range(len(margin_mw)):
        margin_mw[area, last] = whole_mw[area, last]
    for index in range(len(components.table)):
        unit, own = components.table[index], live[index]
        own.current = own.before
        lost_mw = unit.capacity_mw * (1 - components.states[own.before].share)
        if lost_mw > 0:
            margin_mw[unit.area, last] -= lost_mw * _exposed(unit, components.windows, series, last)


@called
def _find_stops(margin_mw: Floats, latest: Ints, stops: Flags) -> None:
    for segment in range(len(latest)):
        stops[segment] = latest[segment] != 0
    for area in range(len(margin_mw)):
        for segment in range(len(latest)):
            stops[segment] |= margin_mw[area, segment] < -NEGLIGIBLE_MW


@called
def _next_stop(stops: Flags, segment: int) -> int:
    place = np.uint64(segment)  # Unsigned, so that the loop needs no test for wrapping around.
    while not stops[place]:
        place += np.uint64(1)
    return int(np.int64(place))


@called
def _sort_changes(changes: FiledChanges, segment: int) -> int:
    """Puts the changes filed under a segment into `changes.order`, by an insertion sort, and gives their number."""
    latest, filed, order = changes
    count, link = 0, latest[segment]
    while link:
        place = count
        while place and filed[order[place - 1]].time_h >= filed[link - 1].time_h:
            order[place] = order[place - 1]
            place -= 1
        order[place] = link - 1
        count, link = count + 1, filed[link - 1].earlier
    return count


@called
def _apply(
    change: StateChange,
    components: Components,
    series: Floats,
    live: RecordArray[LiveComponent],
    segment: int,
    margin_mw: Floats,
) -> bool:
    """Lets a failure or repair take effect. Says whether it is that of a tie or device, and not of a unit."""
    component, own = components.table[change.component], live[change.component]
    lost_share = components.states[own.current].share - components.states[change.new_state].share
    own.current = change.new_state
    if component.area == NO_AREA:
        return True
    lost_mw = component.capacity_mw * lost_share
    margin_mw[component.area] -= lost_mw * _exposed(component, components.windows, series, segment)
    return False


@inlined
def _exposed(unit: SimulatedComponent, windows: RecordArray[SegmentRange], series: Floats, segment: int) -> float:
    """The share of a unit's capacity that a failure takes away in one segment."""
    for window in range(unit.first_window, unit.end_window):
        if windows[window].first <= segment < windows[window].end:
            return 0.0
    return 1.0 if unit.profile == NO_SERIES else float(series[unit.profile, segment])


@called
def _set_availability(
    devices: Devices,
    states: RecordArray[ChainState],
    series: Floats,
    live: RecordArray[LiveComponent],
    segment: int,
    tie_mw: Floats,
) -> None:
    """Sets the limits of the ties, and the share of each device that is in service."""
    for index in range(len(devices.ties)):
        tie, state = devices.ties[index], states[live[index].current]
        tie_mw[index, 0] = state.share * rating(tie.forward_mw, series, segment)
        tie_mw[index, 1] = state.reverse_share * rating(tie.backward_mw, series, segment)
    for storage in devices.storage:
        storage.available = states[live[storage.component].current].share
    for response in devices.demand_response:
        response.available = states[live[response.component].current].share
    for load in devices.interruptible:
        load.available = states[live[load.component].current].share
