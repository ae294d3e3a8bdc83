"""The compiled walk through simulated years, for areas, storage and every kind of unit.

The outages of a year are subtracted from the areas' margins beforehand. The walk stops only where a margin is negative,
something changes, or a device is not at rest; and it solves the flow problem only where next door cannot help.
"""

import numpy as np

from gridproof.methods.generation.sequential.chronicle_model import (
    EVENTS,
    NO_ROOM,
    SPELLS,
    STRAINED,
    Chronicle,
    Ledger,
    Period,
)
from gridproof.methods.generation.sequential.dispatch_kernel import LEFT, LOAD, MARGIN, SHED, rating, reset, serve
from gridproof.methods.generation.sequential.dispatch_model import CONTRACT, PROGRAMME, STORE, Devices, Step
from gridproof.methods.generation.sequential.history_model import AREA, SHARE, Components, Live
from gridproof.methods.generation.sequential.outages_kernel import (
    BEFORE,
    COMPONENT,
    EARLIER,
    NEW_STATE,
    WALKED,
    begin_year,
    draw_period,
    exposed,
)
from gridproof.methods.generation.sequential.sequential_model import QUANTITIES, Days
from gridproof.methods.generation.sequential.single_node_kernel import book_spells, book_timing
from gridproof.methods.generation.sharing.flows_kernel import book_flows, set_limits
from gridproof.methods.generation.sharing.merit_order import Scratch
from gridproof.methods.generation.sharing.sharing_kernel import NEGLIGIBLE_MW, neighbours_cover
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.compilation import called, compiled_in_place, inlined, merged
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW, SMALLEST_RISE

_LOLE, _EENS, _SAIDI, _LOLF, _SAIFI, _RISES, _LONGEST, _DEPTHS = map(
    QUANTITIES.index, ("LOLE", "EENS", "SAIDI", "LOLF", "SAIFI", "SAIFI_RISES", "LONGEST_EVENT", "event_depths")
)
_STATUS, _START, _END, _DEPTH, _SHARE, _LATEST_SHARE = range(6)  # The columns of an open event.
_NONE, _OWN, _INHERITED = range(3)


@compiled_in_place
def simulate_years(
    model: Chronicle,
    live: Live,
    step: Step,
    scratch: Scratch,
    period: Period,
    ledger: Ledger,
    first_year: int,
    row: int,
) -> int:
    """Fills the ledger from a row on. Gives the row at which its list of events may be full, or else NO_ROOM."""
    components, clock, days, counts, margin_mw = (
        model.components,
        model.clock,
        model.days,
        ledger.counts,
        period.margin_mw,
    )
    counts[EVENTS] = 0
    while row < len(ledger.totals) and counts[EVENTS] + len(ledger.spells) <= len(ledger.events):
        begin_year(components, clock, model.series, first_year + row, model.by_transitions, live)
        counts[SPELLS] = 0
        # The step before the year is walked as a pass of its own, so that the dispatch is compiled only once.
        for passes in range(-1, model.most_periods):
            offset_h = passes * clock.starts_h[-1]
            if passes <= 0:
                reset(model.devices, step.memory, step.uses, live.streams)
            if passes < 0:
                _set_before(components, model.series, model.margin_mw, live, margin_mw)
            else:
                _copy(model.margin_mw, margin_mw)
                if not draw_period(components, clock, model.series, offset_h, model.by_transitions, live, margin_mw):
                    return NO_ROOM
                _find_stops(margin_mw, live.latest, period.stops)
            if not _walk(model, live, step, scratch, period, ledger, row, offset_h):
                break
        _book_year(ledger, row, step.uses, days, clock.slack_h)
        row += 1
    return row


@merged
def _copy(source: Floats, target: Floats) -> None:
    for area in range(source.shape[0]):
        for segment in range(source.shape[1]):
            target[area, segment] = source[area, segment]


@merged
def _book_year(ledger: Ledger, row: int, uses: Floats, days: Days, slack_h: float) -> None:
    for place in range(len(ledger.open_events)):
        _close(ledger.open_events, place, ledger.totals, row, ledger.events, ledger.counts)
    for use in range(len(uses)):
        ledger.uses[row, use] = uses[use]
    spells = ledger.spells[: ledger.counts[SPELLS]]
    book_spells(spells, days, slack_h, ledger.totals[row, 0])
    if days.by_hour and len(spells):
        book_timing(spells, days, ledger.timing, ledger.timing_squares)


@called
def _find_stops(margin_mw: Floats, latest: Ints, stops: np.ndarray) -> None:
    for segment in range(len(latest)):
        stops[segment] = latest[segment] != 0
    for area in range(len(margin_mw)):
        for segment in range(len(latest)):
            stops[segment] |= margin_mw[area, segment] < -NEGLIGIBLE_MW


@called
def _set_devices(
    devices: Devices, states: Floats, series: Floats, state: Ints, available: Floats, tie_mw: Floats, segment: int
) -> None:
    """What is in service, and the limits of the ties."""
    _, numbers, places, _ = devices
    for device in range(len(numbers)):
        for way in range(2):
            available[device, way] = states[state[device], SHARE + way]
            if device < len(tie_mw):
                tie_mw[device, way] = available[device, way] * rating(numbers, places, series, device, way, segment)


@merged
def _set_before(components: Components, series: Floats, whole_mw: Floats, live: Live, margin_mw: Floats) -> None:
    """The last segment, under the states just before the year."""
    _, table, capacity_mw, states, windows = components
    last = len(live.latest) - 1
    live.latest[last] = 0
    for area in range(len(margin_mw)):
        margin_mw[area, last] = whole_mw[area, last]
    for each in range(len(table)):
        live.state[WALKED, each] = live.state[BEFORE, each]
        lost_mw = capacity_mw[each] * (1 - states[live.state[BEFORE, each], SHARE])
        if lost_mw > 0:
            margin_mw[table[each, AREA], last] -= lost_mw * exposed(table, windows, series, each, last)


@merged
def _inherit_events(by_area: Floats, open_events: Floats) -> None:
    """Where the step before the year is short, the event belongs to the year before."""
    for place in range(len(open_events)):
        shed_mw, demand_mw = _shed_and_demand(by_area, place)
        if shed_mw > SHORTFALL_TOLERANCE_MW:
            open_events[place, _STATUS], open_events[place, _END] = _INHERITED, 0.0
            open_events[place, _LATEST_SHARE] = shed_mw / demand_mw


@called
def _shed_and_demand(by_area: Floats, place: int) -> tuple[float, float]:
    """The MW shed and demanded in the whole system (place 0), or in one area (places from 1)."""
    if place:
        return by_area[SHED, place - 1], max(by_area[LOAD, place - 1], by_area[SHED, place - 1])
    shed_mw = load_mw = 0.0
    for area in range(by_area.shape[1]):
        shed_mw += by_area[SHED, area] if by_area[SHED, area] > SHORTFALL_TOLERANCE_MW else 0.0
        load_mw += by_area[LOAD, area]
    return shed_mw, max(load_mw, shed_mw)


@merged
def _walk(
    model: Chronicle,
    live: Live,
    step: Step,
    scratch: Scratch,
    period: Period,
    ledger: Ledger,
    row: int,
    offset_h: float,
) -> bool:
    """One period. Says whether an event outlasts it. Past the first period, only such events are followed.

    Of the period before the year only the last step is walked, to see whether an event began before the year.
    """
    margin_mw, tie_mw, stops, order = period
    mesh, load_mw, starts_h, slack_h = model.mesh, model.load_mw, model.clock.starts_h, model.clock.slack_h
    by_area, limit_mw, work, latest = step.by_area, step.limit_mw, scratch.by_area, live.latest
    now_mw, segments, strained = by_area[MARGIN], len(latest), 0
    with_flows, ties_vary = len(ledger.flows) > 0 and offset_h == 0, False
    for tie in range(len(tie_mw)):
        ties_vary |= model.devices.series[tie, 0] >= 0 or model.devices.series[tie, 1] >= 0
    is_before = offset_h < 0
    at_rest, stale = len(model.devices.numbers) == len(tie_mw) and not is_before, True
    segment = segments - 2 if is_before else -1
    while (segment := _next_stop(stops, segment + 1) if at_rest else segment + 1) < segments:
        for area in range(len(now_mw)):
            now_mw[area] = margin_mw[area, segment]
        time_h, end_h = starts_h[segment], starts_h[segment + 1]
        strained += stops[segment]
        if at_rest and not (latest[segment] or stale or with_flows) and neighbours_cover(mesh, limit_mw, now_mw, work):
            continue
        if offset_h > 0 and not _any_lasts_until(ledger.open_events, offset_h + time_h - 2 * slack_h):
            return False
        changes, applied = _in_order(latest[segment], live.change_h, live.changes, order), 0
        while applied < changes or time_h < end_h:
            while applied < changes and live.change_h[order[applied]] <= time_h:
                stale |= _apply(
                    model.components, model.series, live.changes[order[applied]], live.state[WALKED], segment, now_mw
                )
                applied += 1
            until_h = live.change_h[order[applied]] if applied < changes else end_h
            hours = min(until_h, end_h) - time_h
            if stale:
                _set_devices(
                    model.devices,
                    model.components.states,
                    model.series,
                    live.state[WALKED],
                    step.available,
                    tie_mw,
                    segment,
                )
                set_limits(model.ties, tie_mw, limit_mw)
                stale = ties_vary
            if hours > 0 and (with_flows or not (at_rest and neighbours_cover(mesh, limit_mw, now_mw, work))):
                for area in range(len(now_mw)):
                    by_area[LOAD, area] = load_mw[area, segment]
                _book_levels(model.devices.first, step.memory, ledger.by_segment, segment, is_before - 1.0)
                is_last = segment == segments - 1 and not is_before
                at_rest = serve(
                    mesh,
                    model.policy,
                    model.devices,
                    model.series,
                    step,
                    scratch,
                    live.streams,
                    segment,
                    0.0 if is_before else time_h,
                    hours,
                    is_last,
                )
                if is_before:
                    if not model.begins_afresh:
                        _inherit_events(by_area, ledger.open_events)
                    return True
                _book_levels(model.devices.first, step.memory, ledger.by_segment, segment, 1.0)
                if _any_sheds(by_area):
                    _book_losses(by_area, ledger, row, segment, offset_h, time_h, hours, slack_h)
                if with_flows:
                    book_flows(
                        mesh,
                        model.ties,
                        tie_mw,
                        limit_mw,
                        by_area[LEFT],
                        hours,
                        ledger.flows[row],
                        ledger.histogram,
                        scratch,
                    )
            time_h = until_h
    ledger.counts[STRAINED] += strained
    return _any_lasts_until(ledger.open_events, offset_h + starts_h[-1] - 2 * slack_h)


@called
def _next_stop(stops: np.ndarray, segment: int) -> int:
    """`stops` ends with one that is no segment."""
    place = np.uint64(segment)
    while not stops[place]:
        place += np.uint64(1)
    return int(np.int64(place))


@inlined
def _in_order(link: int, change_h: Floats, changes: Ints, order: Ints) -> int:
    """Puts the changes filed under a segment into `order`, by an insertion sort, and gives their number."""
    count = 0
    while link:
        place = count
        while place and change_h[order[place - 1]] >= change_h[link - 1]:
            order[place] = order[place - 1]
            place -= 1
        order[place] = link - 1
        count, link = count + 1, changes[link - 1, EARLIER]
    return count


@called
def _apply(components: Components, series: Floats, change: Ints, state: Ints, segment: int, margin_mw: Floats) -> bool:
    """Says whether it is a device that changed."""
    _, table, capacity_mw, states, windows = components
    component, new = change[COMPONENT], change[NEW_STATE]
    old, state[component] = state[component], new
    if table[component, AREA] < 0:
        return True
    lost_mw = capacity_mw[component] * (states[old, SHARE] - states[new, SHARE])
    margin_mw[table[component, AREA]] -= lost_mw * exposed(table, windows, series, component, segment)
    return False


@inlined
def _book_levels(first: Ints, memory: Floats, by_segment: Floats, segment: int, sign: float) -> None:
    for device in range(first[STORE], first[CONTRACT]):
        by_segment[2 + (device >= first[PROGRAMME]), segment] += sign * memory[device, 0]


@merged
def _any_sheds(by_area: Floats) -> bool:
    sheds = False
    for area in range(by_area.shape[1]):
        sheds |= by_area[SHED, area] > SHORTFALL_TOLERANCE_MW
    return sheds


@called
def _book_losses(
    by_area: Floats,
    ledger: Ledger,
    row: int,
    segment: int,
    offset_h: float,
    time_h: float,
    hours: float,
    slack_h: float,
) -> None:
    totals, open_events, counts = ledger.totals, ledger.open_events, ledger.counts
    for place in range(len(open_events)):
        shed_mw, demand_mw = _shed_and_demand(by_area, place)
        if shed_mw <= SHORTFALL_TOLERANCE_MW:
            continue
        if offset_h + time_h > open_events[place, _END] + 2 * slack_h:
            _close(open_events, place, totals, row, ledger.events, counts)
        if open_events[place, _STATUS] == _NONE and offset_h == 0:
            open_events[place, _STATUS], open_events[place, _START] = _OWN, time_h
        rise = shed_mw / demand_mw - open_events[place, _LATEST_SHARE]
        if offset_h == 0 and rise > SMALLEST_RISE:
            totals[row, place, _RISES] += rise
        open_events[place, _LATEST_SHARE] = shed_mw / demand_mw
        if open_events[place, _STATUS] != _NONE:
            open_events[place, _END] = offset_h + time_h + hours
            open_events[place, _DEPTH] = max(open_events[place, _DEPTH], shed_mw)
            open_events[place, _SHARE] = max(open_events[place, _SHARE], shed_mw / demand_mw)
        if offset_h == 0 and place:
            totals[row, place, _LOLE] += hours
            totals[row, place, _EENS] += hours * shed_mw
            totals[row, place, _SAIDI] += hours * shed_mw / demand_mw
        elif offset_h == 0:
            spell, counts[SPELLS] = counts[SPELLS], counts[SPELLS] + 1
            ledger.spells[spell, 0], ledger.spells[spell, 1] = time_h, time_h + hours
            ledger.spells[spell, 2], ledger.spells[spell, 3] = shed_mw, demand_mw
            ledger.by_segment[0, segment] += hours
            ledger.by_segment[1, segment] += hours * shed_mw


@inlined
def _close(open_events: Floats, place: int, totals: Floats, row: int, events: Floats, counts: Ints) -> None:
    if open_events[place, _STATUS] == _OWN:
        duration_h = open_events[place, _END] - open_events[place, _START]
        totals[row, place, _LOLF] += 1
        totals[row, place, _SAIFI] += open_events[place, _SHARE]
        totals[row, place, _DEPTHS] += open_events[place, _DEPTH]
        totals[row, place, _LONGEST] = max(totals[row, place, _LONGEST], duration_h)
        if place == 0:
            events[counts[EVENTS], 0], events[counts[EVENTS], 1] = duration_h, open_events[place, _DEPTH]
            counts[EVENTS] += 1
    open_events[place, _STATUS] = open_events[place, _DEPTH] = open_events[place, _SHARE] = 0.0
    open_events[place, _LATEST_SHARE] = 0.0


@inlined
def _any_lasts_until(open_events: Floats, time_h: float) -> bool:
    lasts = False
    for place in range(len(open_events)):
        lasts |= open_events[place, _STATUS] == _OWN and open_events[place, _END] >= time_h
    return lasts
