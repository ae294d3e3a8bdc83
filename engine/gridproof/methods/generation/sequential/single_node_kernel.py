"""The single-node engine: a fast path for two-state units of constant capacity under one load.

It draws the same failures and repairs as the general engine of `year_kernel`, and gives the same results but for
rounding. It is several times faster, and far quicker to compile, because it has nothing to dispatch and does not keep a
margin for each step. Each failure or repair is filed under the window of time in which it falls. That gives a floor on
the capacity in every window, and only a window whose floor lies below its peak load is looked at closely.
"""

import math

import numpy as np

from gridproof.methods.generation.sequential.record_kernel import (
    close_year,
    deepen_event,
    has_room_for_a_year,
    inherit_event,
    join_event,
)
from gridproof.methods.generation.sequential.state.accumulators import (
    NO_ROOM,
    OWN_EVENT,
    WHOLE_SYSTEM,
    Accumulators,
    EventTracker,
    ShortfallInterval,
)
from gridproof.methods.generation.sequential.state.single_node import (
    CapacityChange,
    LiveUnit,
    SingleNodeModel,
    SingleNodeState,
    TwoStateFleet,
    WindowedLoad,
)
from gridproof.methods.generation.sequential.transitions_kernel import was_down_before, when_seen
from gridproof.numerics import random_kernel as random
from gridproof.numerics.arrays import Ints
from gridproof.numerics.compilation import called, compiled_in_place, inlined, merged
from gridproof.numerics.records import RecordArray
from gridproof.systems.generation.units import QUANTA_PER_MW
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW


@compiled_in_place
def simulate_years(
    model: SingleNodeModel, state: SingleNodeState, accumulators: Accumulators, first_year: int, first_row: int
) -> int:
    """Simulates the years of a block from `first_row` on, while the list of events has room.

    Gives the row of the first year that is left to do, or else NO_ROOM.
    """
    for row in range(first_row, len(accumulators.totals)):
        if not has_room_for_a_year(accumulators):
            return row
        at_start_quanta, change_count = _draw_year(model.fleet, model.load, first_year + row, state)
        if change_count > len(state.changes):
            return NO_ROOM
        interval_count = _find_intervals(model.load, at_start_quanta, state, accumulators.intervals)
        if interval_count:
            _join_events(model, state.live, first_year + row, accumulators, row, interval_count)
            close_year(accumulators, row, interval_count, model.days, model.load.slack_h)
    return len(accumulators.totals)


@inlined
def _shortfall_mw(load_mw: float, available_quanta: int) -> float:
    available_mw = available_quanta / QUANTA_PER_MW
    return load_mw - available_mw if available_mw < load_mw - SHORTFALL_TOLERANCE_MW else 0.0


@called
def _draw_year(fleet: TwoStateFleet, load: WindowedLoad, year: int, state: SingleNodeState) -> tuple[int, int]:
    """Gives the capacity at the start of the year and the number of changes, which are filed as far as there is room.

    A unit's stream gives its first state, its state one step before, and then its sojourn times in turn.
    """
    live, windows, changes, _ = state
    period_h, per_window, step_h = load.ends_h[-1], 1 / load.window_h, fleet.step_h
    for window in windows:
        window.failed_quanta = window.net_quanta = window.latest = 0
    available_quanta, count = fleet.usable_quanta, 0
    for index in range(len(fleet.units)):
        unit = fleet.units[index]
        capacity_quanta, mttf_h, mttr_h = unit.capacity_quanta, unit.mttf_h, unit.mttr_h
        stream, drawn = random.uniform(random.start(unit.key, year))
        stream, _ = random.uniform(stream)
        up = int(drawn >= unit.unavailability)  # As 1 or 0, so that the loop below needs no branch on it.
        available_quanta -= capacity_quanta * (1 - up)
        time_h = 0.0
        while True:
            stream, sojourn = random.exponential(stream)
            time_h += sojourn * (mttf_h if up else mttr_h)
            seen_h = when_seen(time_h, step_h)
            if seen_h >= period_h:
                break
            if count < len(changes):  # Unsigned indices need no test for wrapping around.
                window, change = windows[np.uint64(np.int64(seen_h * per_window))], changes[np.uint64(count)]
                gain_quanta = capacity_quanta * (1 - 2 * up)
                change.time_h, change.gain_quanta, change.earlier = seen_h, gain_quanta, window.latest
                window.latest = count + 1
                window.failed_quanta += capacity_quanta * up
                window.net_quanta += gain_quanta
            count += 1
            up = 1 - up
        live[index].stream, live[index].next_h, live[index].is_up = stream, time_h, up == 1
    return available_quanta, count


@called
def _find_intervals(
    load: WindowedLoad, at_start_quanta: int, state: SingleNodeState, intervals: RecordArray[ShortfallInterval]
) -> int:
    """Fills in the year's shortfall intervals, and gives their number."""
    _, windows, changes, order = state
    found, at_next_quanta = 0, at_start_quanta
    for index in range(len(windows)):
        available_quanta = at_next_quanta
        at_next_quanta += windows[index].net_quanta
        if available_quanta - windows[index].failed_quanta >= load.window_peak_mw[index] * QUANTA_PER_MW:
            continue
        count, applied = _sort_changes(windows[index].latest, changes, order), 0
        time_h, end_h = index * load.window_h, min((index + 1) * load.window_h, load.ends_h[-1])
        segment = load.window_first_segment[index]
        while time_h < end_h:
            while applied < count and changes[order[applied]].time_h <= time_h:
                available_quanta += changes[order[applied]].gain_quanta
                applied += 1
            while load.ends_h[segment] <= time_h:
                segment += 1
            until_h = min(end_h, load.ends_h[segment], changes[order[applied]].time_h if applied < count else end_h)
            shortfall_mw = _shortfall_mw(load.load_mw[segment], available_quanta)
            if shortfall_mw > 0 and until_h - time_h > load.slack_h:
                interval = intervals[found]
                interval.start_h, interval.end_h = time_h, until_h
                interval.shortfall_mw, interval.load_mw = shortfall_mw, load.load_mw[segment]
                found += 1
            time_h = until_h
    return found


@inlined
def _sort_changes(link: int, changes: RecordArray[CapacityChange], order: Ints) -> int:
    """Puts the few changes filed under a window into `order`, by an insertion sort, and gives their number."""
    count = 0
    while link:
        place = count
        while place and changes[order[place - 1]].time_h > changes[link - 1].time_h:
            order[place] = order[place - 1]
            place -= 1
        order[place] = link - 1
        count, link = count + 1, changes[link - 1].earlier
    return count


@merged
def _join_events(
    model: SingleNodeModel, live: RecordArray[LiveUnit], year: int, accumulators: Accumulators, row: int, count: int
) -> None:
    """Joins the year's intervals into events, with a look before its start and after its end where they reach those."""
    tracker, totals = accumulators.trackers[WHOLE_SYSTEM], accumulators.totals[row, WHOLE_SYSTEM]
    events, slack_h = accumulators.events, model.load.slack_h
    if accumulators.intervals[0].start_h <= slack_h:
        share_before = _share_shed_before(model.fleet, model.load.load_mw[-1], year)
        if share_before > 0:
            inherit_event(tracker, share_before)
    for each in accumulators.intervals[:count]:
        join_event(tracker, totals, events, each.start_h, each.end_h, each.shortfall_mw, each.load_mw, True, slack_h)
    if tracker.status == OWN_EVENT and tracker.end_h >= model.load.ends_h[-1] - slack_h:
        _follow_to_its_end(model.fleet, model.load, live, tracker)


@called
def _share_shed_before(fleet: TwoStateFleet, load_mw: float, year: int) -> float:
    """The share of the period's last load that the units, as read just before the year, could not supply."""
    available_quanta = fleet.usable_quanta
    for unit in fleet.units:
        stream, now = random.uniform(random.start(unit.key, year))
        _, earlier = random.uniform(stream)
        rates_per_h = 1 / unit.mttf_h + 1 / unit.mttr_h
        if was_down_before(earlier, now < unit.unavailability, unit.unavailability, rates_per_h, fleet.step_h):
            available_quanta -= unit.capacity_quanta
    shortfall_mw = _shortfall_mw(load_mw, available_quanta)
    return shortfall_mw / load_mw if shortfall_mw > 0 else 0.0


@called
def _follow_to_its_end(
    fleet: TwoStateFleet, load: WindowedLoad, live: RecordArray[LiveUnit], tracker: EventTracker
) -> None:
    """Runs on past the end of the period for as long as an event lasts. Cutting the event off would bias SAIFI."""
    period_h, segments = load.ends_h[-1], len(load.load_mw)
    time_h, next_change_h, period, segment, available_quanta = period_h, 0.0, 1, 0, fleet.usable_quanta
    while True:
        if next_change_h <= time_h:
            available_quanta, next_change_h = _run_units_until(time_h, fleet, live)
        segment_end_h = period * period_h + load.ends_h[segment]
        until_h = min(next_change_h, segment_end_h)
        if until_h - time_h > load.slack_h:
            shortfall_mw = _shortfall_mw(load.load_mw[segment], available_quanta)
            if shortfall_mw == 0:
                tracker.end_h = time_h
                return
            deepen_event(tracker, shortfall_mw, load.load_mw[segment])
        if until_h == segment_end_h:
            period, segment = period + (segment + 1) // segments, (segment + 1) % segments
        time_h = until_h


@merged
def _run_units_until(time_h: float, fleet: TwoStateFleet, live: RecordArray[LiveUnit]) -> tuple[int, float]:
    """Draws the changes up to a time. Gives the capacity that is then available, and the time of the next change."""
    available_quanta, next_change_h = fleet.usable_quanta, math.inf
    for index in range(len(fleet.units)):
        unit, own = fleet.units[index], live[index]
        while when_seen(own.next_h, fleet.step_h) <= time_h:
            own.is_up = not own.is_up
            own.stream, sojourn = random.exponential(own.stream)
            own.next_h += sojourn * (unit.mttf_h if own.is_up else unit.mttr_h)
        if not own.is_up:
            available_quanta -= unit.capacity_quanta
        next_change_h = min(next_change_h, when_seen(own.next_h, fleet.step_h))
    return available_quanta, next_change_h
