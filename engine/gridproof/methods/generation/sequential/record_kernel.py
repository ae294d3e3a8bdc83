"""Record: adds shortfalls to the year's totals, and joins them into events, for both engines.

An event is a run of shortfall intervals that touch each other. `join_event` builds it, and `close_event` counts it, in
the year in which it began. `record` is the general engine's way in. The single-node engine first finds all intervals of
a year, and then calls the same functions.
"""

import math

from gridproof.methods.generation.sequential.state.accumulators import (
    HOURS,
    INHERITED_EVENT,
    MONTHS,
    NO_EVENT,
    OWN_EVENT,
    WHOLE_SYSTEM,
    Accumulators,
    Days,
    DetailAccumulators,
    DeviceTotals,
    EventTracker,
    ListedEvent,
    SegmentTotals,
    ShortfallInterval,
    TimingSums,
    YearTotals,
)
from gridproof.methods.generation.sequential.state.devices import Devices
from gridproof.methods.generation.sequential.state.general import GeneralModel, Step, YearState
from gridproof.methods.generation.sharing.flows_kernel import record_flows
from gridproof.numerics.arrays import Floats
from gridproof.numerics.compilation import called, compiled_in_place, inlined, merged
from gridproof.numerics.records import RecordArray
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW, SMALLEST_RISE


@inlined
def inherit_event(tracker: EventTracker, share: float) -> None:
    """Notes the share of the load that was shed just before the year. A shortfall at its start is then no new event."""
    tracker.status, tracker.end_h, tracker.latest_share = INHERITED_EVENT, 0.0, share


@called
def join_event(
    tracker: EventTracker,
    totals: YearTotals,
    events: RecordArray[ListedEvent],
    start_h: float,
    end_h: float,
    shortfall_mw: float,
    load_mw: float,
    in_year: bool,
    slack_h: float,
) -> None:
    """Adds a shortfall interval to the event that it touches, or else closes that event and begins a new one.

    An interval after the end of the year can only prolong an event.
    """
    if start_h > tracker.end_h + 2 * slack_h:
        close_event(tracker, totals, events)
    share = shortfall_mw / load_mw
    if in_year:
        if tracker.status == NO_EVENT:
            tracker.status, tracker.start_h = OWN_EVENT, start_h
        if share - tracker.latest_share > SMALLEST_RISE:
            totals.SAIFI_RISES += share - tracker.latest_share
    tracker.latest_share = share
    if tracker.status != NO_EVENT:
        tracker.end_h = end_h
        deepen_event(tracker, shortfall_mw, load_mw)


@inlined
def deepen_event(tracker: EventTracker, shortfall_mw: float, load_mw: float) -> None:
    tracker.depth_mw = max(tracker.depth_mw, shortfall_mw)
    tracker.largest_share = max(tracker.largest_share, shortfall_mw / load_mw)


@inlined
def close_event(tracker: EventTracker, totals: YearTotals, events: RecordArray[ListedEvent]) -> None:
    """Counts the event that is under way, if it began in this year. Both engines count events here alone."""
    if tracker.status == OWN_EVENT:
        duration_h = tracker.end_h - tracker.start_h
        totals.LOLF += 1
        totals.SAIFI += tracker.largest_share
        totals.event_depths += tracker.depth_mw
        totals.LONGEST_EVENT = max(totals.LONGEST_EVENT, duration_h)
        if tracker.lists_events:
            listed = events[tracker.listed]
            listed.duration_h, listed.depth_mw = duration_h, tracker.depth_mw
            tracker.listed += 1
    tracker.status = NO_EVENT
    tracker.depth_mw = tracker.largest_share = tracker.latest_share = 0.0


@called
def any_event_lasts(trackers: RecordArray[EventTracker], until_h: float) -> bool:
    """Whether an event of this year lasts until that time, at any place."""
    lasts = False
    for tracker in trackers:
        lasts |= tracker.status == OWN_EVENT and tracker.end_h >= until_h
    return lasts


@merged
def has_room_for_a_year(accumulators: Accumulators) -> bool:
    """Whether the list of events is sure to hold those of one more year."""
    return accumulators.trackers[WHOLE_SYSTEM].listed + len(accumulators.intervals) <= len(accumulators.events)


@called
def close_year(accumulators: Accumulators, row: int, interval_count: int, days: Days, slack_h: float) -> None:
    """Counts the events that are still open, and adds up the system's shortfall intervals."""
    for place in range(len(accumulators.trackers)):
        close_event(accumulators.trackers[place], accumulators.totals[row, place], accumulators.events)
    intervals = accumulators.intervals[:interval_count]
    record_intervals(intervals, days, slack_h, accumulators.totals[row, WHOLE_SYSTEM])
    if days.by_hour and interval_count:
        _record_timing(intervals, days, accumulators.timing)


@compiled_in_place
def record_intervals(intervals: RecordArray[ShortfallInterval], days: Days, slack_h: float, totals: YearTotals) -> None:
    """Adds a year's shortfall intervals, in order of time, to those totals that do not depend on events."""
    last_day = -1
    for interval in intervals:
        hours = interval.end_h - interval.start_h
        totals.LOLE += hours
        totals.EENS += hours * interval.shortfall_mw
        totals.SAIDI += hours * interval.shortfall_mw / interval.load_mw
        totals.PEAK_SHORTFALL = max(totals.PEAK_SHORTFALL, interval.shortfall_mw)
        first_day = int((interval.start_h + days.offset_h + slack_h) / HOURS)
        end_day = min(math.ceil((interval.end_h + days.offset_h - slack_h) / HOURS), len(days.peak_instant_h))
        for day in range(first_day, end_day):
            totals.LOL_DAYS += day > last_day
            totals.LOLE_DAILY_PEAK += interval.start_h <= days.peak_instant_h[day] < interval.end_h
            last_day = day


@called
def _record_timing(intervals: RecordArray[ShortfallInterval], days: Days, timing: TimingSums) -> None:
    """Adds a year's shortfall intervals to the sums by month and by hour of the day."""
    for interval in intervals:
        start_h, end_h = interval.start_h + days.offset_h, interval.end_h + days.offset_h
        for clock_hour in range(int(start_h), min(math.ceil(end_h), HOURS * len(days.month))):
            hours = min(end_h, clock_hour + 1) - max(start_h, clock_hour)
            month, hour = days.month[clock_hour // HOURS], clock_hour % HOURS
            for index, loss in enumerate((hours, hours * interval.shortfall_mw)):
                timing.by_month_and_hour[index, month, hour] += loss
                timing.this_year[index, month] += loss
                timing.this_year[index, MONTHS + hour] += loss
    for index in range(2):
        for cell in range(MONTHS + HOURS):
            timing.squares[index, cell] += timing.this_year[index, cell] ** 2
            timing.this_year[index, cell] = 0.0


@merged
def record(
    model: GeneralModel, state: YearState, accumulators: Accumulators, details: DetailAccumulators, row: int
) -> None:
    """Records the step that the general engine has just solved. `row` is the year's place in its block."""
    step, areas = state.step[0], state.areas
    if step.offset_h < 0:
        if not model.begins_afresh:
            _inherit_events(areas.shed_mw, areas.load_mw, accumulators.trackers)
        return
    _record_devices(model.devices, step, details.device_totals[row], details.by_segment[step.segment])
    if _any_sheds(areas.shed_mw):
        _record_shortfalls(areas.shed_mw, areas.load_mw, step, model.clock.slack_h, accumulators, details, row)
    if step.with_flows:
        record_flows(
            model.mesh,
            model.ties,
            state.tie_mw,
            state.limit_mw,
            areas.left_mw,
            step.hours,
            details.tie_totals[row],
            details.flow_histogram,
            state.scratch,
        )


@inlined
def _any_sheds(shed_mw: Floats) -> bool:
    sheds = False
    for area in range(len(shed_mw)):
        sheds |= shed_mw[area] > SHORTFALL_TOLERANCE_MW
    return sheds


@called
def _shortfall_at(place: int, shed_mw: Floats, load_mw: Floats) -> tuple[float, float]:
    """The shortfall and the load of a place. Deferred load that falls due can make the first exceed the usual load."""
    if place != WHOLE_SYSTEM:
        return shed_mw[place - 1], max(load_mw[place - 1], shed_mw[place - 1])
    all_shed_mw = all_load_mw = 0.0
    for area in range(len(shed_mw)):
        all_shed_mw += shed_mw[area] if shed_mw[area] > SHORTFALL_TOLERANCE_MW else 0.0
        all_load_mw += load_mw[area]
    return all_shed_mw, max(all_load_mw, all_shed_mw)


@called
def _inherit_events(shed_mw: Floats, load_mw: Floats, trackers: RecordArray[EventTracker]) -> None:
    for place in range(len(trackers)):
        shortfall_mw, demand_mw = _shortfall_at(place, shed_mw, load_mw)
        if shortfall_mw > SHORTFALL_TOLERANCE_MW:
            inherit_event(trackers[place], shortfall_mw / demand_mw)


@called
def _record_shortfalls(
    shed_mw: Floats,
    load_mw: Floats,
    step: Step,
    slack_h: float,
    accumulators: Accumulators,
    details: DetailAccumulators,
    row: int,
) -> None:
    """An area's shortfall goes straight into its totals. The system's is kept as an interval for `close_year`."""
    start_h, hours, in_year = step.offset_h + step.start_h, step.hours, step.offset_h == 0
    for place in range(len(accumulators.trackers)):
        shortfall_mw, demand_mw = _shortfall_at(place, shed_mw, load_mw)
        if shortfall_mw <= SHORTFALL_TOLERANCE_MW:
            continue
        tracker, totals, end_h = accumulators.trackers[place], accumulators.totals[row, place], start_h + hours
        join_event(tracker, totals, accumulators.events, start_h, end_h, shortfall_mw, demand_mw, in_year, slack_h)
        if in_year and place == WHOLE_SYSTEM:
            interval = accumulators.intervals[details.counts[0].intervals]
            interval.start_h, interval.end_h = start_h, end_h
            interval.shortfall_mw, interval.load_mw = shortfall_mw, demand_mw
            details.counts[0].intervals += 1
            details.by_segment[step.segment].short_h += hours
            details.by_segment[step.segment].lost_mwh += hours * shortfall_mw
        elif in_year:
            totals.LOLE += hours
            totals.EENS += hours * shortfall_mw
            totals.SAIDI += hours * shortfall_mw / demand_mw


@called
def _record_devices(devices: Devices, step: Step, totals: DeviceTotals, of_segment: SegmentTotals) -> None:
    """Adds what the devices gave in this step, and the changes in the energy stored and owed."""
    merit_order = devices.merit_order
    for storage in devices.storage:
        totals.DISCHARGED_ENERGY += merit_order[storage.discharging].used_mw * step.hours
        of_segment.stored_change_mwh -= storage.stored_before_mwh
    for storage in devices.storage:
        of_segment.stored_change_mwh += storage.stored_mwh
    for response in devices.demand_response:
        totals.DEFERRED_ENERGY += merit_order[response.deferring].used_mw * step.hours
        of_segment.owed_change_mwh -= response.owed_before_mwh
    for response in devices.demand_response:
        of_segment.owed_change_mwh += response.owed_mwh
    for load in devices.interruptible:
        totals.INTERRUPTED_ENERGY += merit_order[load.interrupting].used_mw * step.hours
    totals.UNREPAID_ENERGY += step.unrepaid_mwh
    if step.unrepaid_mwh > SHORTFALL_TOLERANCE_MW * step.hours:
        totals.UNREPAID_HOURS += step.hours
