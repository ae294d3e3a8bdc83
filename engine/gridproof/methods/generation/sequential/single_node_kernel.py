"""The compiled core of the sequential simulation of a plain system.

A year is drawn as failures and repairs, not hour by hour. Each is filed under the window of time it falls in, which
gives a floor on the capacity in every window. Only a window whose floor lies below its peak load is sorted and walked.
"""

import math

import numpy as np

from gridproof.methods.generation.sequential.sequential_model import QUANTITIES, Days, Demand, Fleet
from gridproof.numerics import random_kernel as random
from gridproof.numerics.arrays import Floats, Ints, Keys
from gridproof.numerics.compilation import called, compiled, inlined
from gridproof.systems.generation.model import QUANTA_PER_MW
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW, SMALLEST_RISE

_LOLE, _EENS, _SAIDI, _PEAK_DAYS, _DAYS, _PEAK_SHORTFALL, _LOLF, _SAIFI, _RISES, _LONGEST, _DEPTHS = range(
    len(QUANTITIES)
)
_FAILED, _NET, _LATEST = range(3)  # The columns of a window.
_CHANGE, _EARLIER = range(2)  # The columns of a link: quanta gained, and the previous change in the same window.


@compiled
def simulate_years(
    fleet: Fleet, demand: Demand, days: Days, first_year: int, years: int
) -> tuple[Floats, Floats, Floats, Floats]:
    """The totals of each year; duration and depth of each event; loss by month and hour, and its squares by year."""
    totals = np.zeros((years, len(QUANTITIES)))
    events, event_count = np.empty((1024, 2)), 0
    timing, squares = np.zeros((2, 12, 24)), np.zeros((4, 36))
    windows = np.empty((len(demand.window_peak_mw), 3), np.int64)
    times_h, links, order = np.empty(0), np.empty((0, 2), np.int64), np.empty(0, np.int64)
    spells = np.empty((len(demand.load_mw) + len(windows), 4))
    states, next_h, is_up = fleet.keys.copy(), np.empty(len(fleet.keys)), np.empty(len(fleet.keys), np.int64)
    for row in range(years):
        year = first_year + row
        while True:
            at_start, changes = _draw_year(fleet, demand, year, windows, times_h, links, states, next_h, is_up)
            if changes <= len(times_h):
                break
            room = changes + changes // 4
            times_h, links, order = np.empty(room), np.empty((room, 2), np.int64), np.empty(room, np.int64)
            spells = np.empty((len(demand.load_mw) + len(windows) + room, 4))
        found = _find_spells(demand, at_start, windows, times_h, links, order, spells)
        if found == 0:
            continue
        if event_count + found > len(events):
            events = _enlarged(events, event_count, 2 * len(events) + found)
        book_spells(spells[:found], days, demand.slack_h, totals[row])
        if days.by_hour:
            book_timing(spells[:found], days, timing, squares)
        share_before = _share_shed_before(fleet, demand, year) if spells[0, 0] <= demand.slack_h else 0.0
        totals[row, _RISES] = _sum_of_rises(spells[:found], share_before, demand.slack_h)
        inherited = share_before > 0
        event_count += _book_events(
            spells[:found], inherited, fleet, demand, states, next_h, is_up, totals[row], events[event_count:]
        )
    return totals, events[:event_count], timing, squares[:2]


@compiled
def _enlarged(events: Floats, used: int, room: int) -> Floats:
    larger = np.empty((room, 2))
    for event in range(used):  # Here and below, loops compile far faster than operations on slices.
        larger[event, 0], larger[event, 1] = events[event, 0], events[event, 1]
    return larger


@inlined
def _spell(spells: Floats, row: int) -> tuple[float, float, float, float]:
    """Start, end, shortfall and load."""
    return spells[row, 0], spells[row, 1], spells[row, 2], spells[row, 3]


@inlined
def when_seen(time_h: float, step_h: float) -> float:
    """A change takes effect when the states are next read."""
    return (int(min(time_h * (1 / step_h), 1e18)) + 1) * step_h if step_h > 0 else time_h


@inlined
def _shortfall_mw(load_mw: float, available_quanta: int) -> float:
    available_mw = available_quanta / QUANTA_PER_MW
    return load_mw - available_mw if available_mw < load_mw - SHORTFALL_TOLERANCE_MW else 0.0


@compiled
def _draw_year(
    fleet: Fleet,
    demand: Demand,
    year: int,
    windows: Ints,
    times_h: Floats,
    links: Ints,
    states: Keys,
    next_h: Floats,
    is_up: Ints,
) -> tuple[int, int]:
    """The capacity at the start and the number of changes, which are filed as far as there is room.

    A unit's stream gives its first state, its state one step before, and then its stays in turn. `states`, `next_h`
    and `is_up` are left as they stand at the end of the period.
    """
    period_h, per_window, step_h = demand.ends_h[-1], 1 / demand.window_h, fleet.step_h
    for window in range(len(windows)):
        windows[window, _FAILED] = windows[window, _NET] = windows[window, _LATEST] = 0
    available, changes = fleet.usable_quanta, 0
    for unit in range(len(fleet.keys)):
        capacity, mttf_h, mttr_h = fleet.capacity_quanta[unit], fleet.mttf_h[unit], fleet.mttr_h[unit]
        state, drawn = random.uniform(random.start(fleet.keys[unit], year))
        state, _ = random.uniform(state)
        up = int(drawn >= fleet.unavailability[unit])
        available -= capacity * (1 - up)
        time_h = 0.0
        while True:
            state, stay = random.exponential(state)
            time_h += stay * (mttf_h if up else mttr_h)
            seen_h = when_seen(time_h, step_h)
            if seen_h >= period_h:
                break
            if changes < len(times_h):
                at, slot = (
                    np.uint64(np.int64(seen_h * per_window)),
                    np.uint64(changes),
                )  # Unsigned: no wrap-around test.
                times_h[slot] = seen_h
                links[slot, _CHANGE] = capacity * (1 - 2 * up)
                links[slot, _EARLIER] = windows[at, _LATEST]
                windows[at, _LATEST] = changes + 1
                windows[at, _FAILED] += capacity * up
                windows[at, _NET] += capacity * (1 - 2 * up)
            changes += 1
            up = 1 - up
        states[unit], next_h[unit], is_up[unit] = state, time_h, up
    return available, changes


@compiled
def _find_spells(
    demand: Demand, at_start: int, windows: Ints, times_h: Floats, links: Ints, order: Ints, spells: Floats
) -> int:
    """Fills `spells` with start, end, shortfall and load of each stretch of constant shortfall; gives their number."""
    load_mw, ends_h, peaks_mw = demand.load_mw, demand.ends_h, demand.window_peak_mw
    found, at_next = 0, at_start
    for window in range(len(windows)):
        available = at_next
        at_next += windows[window, _NET]
        if available - windows[window, _FAILED] >= peaks_mw[window] * QUANTA_PER_MW:
            continue
        changes, link = 0, windows[window, _LATEST]
        while link:  # An insertion sort: a window holds a handful.
            place = changes
            while place and times_h[order[place - 1]] > times_h[link - 1]:
                order[place] = order[place - 1]
                place -= 1
            order[place] = link - 1
            changes, link = changes + 1, links[link - 1, _EARLIER]
        time_h, end_h = window * demand.window_h, min((window + 1) * demand.window_h, ends_h[-1])
        segment, applied = demand.window_first_segment[window], 0
        while time_h < end_h:
            while applied < changes and times_h[order[applied]] <= time_h:
                available += links[order[applied], _CHANGE]
                applied += 1
            while ends_h[segment] <= time_h:
                segment += 1
            until_h = min(end_h, ends_h[segment], times_h[order[applied]] if applied < changes else end_h)
            shortfall_mw = _shortfall_mw(load_mw[segment], available)
            if shortfall_mw > 0 and until_h - time_h > demand.slack_h:
                spells[found, 0], spells[found, 1] = time_h, until_h
                spells[found, 2], spells[found, 3] = shortfall_mw, load_mw[segment]
                found += 1
            time_h = until_h
    return found


@compiled
def book_spells(spells: Floats, days: Days, slack_h: float, totals: Floats) -> None:
    last_day = -1
    for spell in range(len(spells)):
        start_h, end_h, shortfall_mw, load_mw = _spell(spells, spell)
        totals[_LOLE] += end_h - start_h
        totals[_EENS] += (end_h - start_h) * shortfall_mw
        totals[_SAIDI] += (end_h - start_h) * shortfall_mw / load_mw
        totals[_PEAK_SHORTFALL] = max(totals[_PEAK_SHORTFALL], shortfall_mw)
        first_day = int((start_h + days.offset_h + slack_h) / 24)
        for day in range(first_day, min(math.ceil((end_h + days.offset_h - slack_h) / 24), len(days.peak_instant_h))):
            totals[_DAYS] += day > last_day
            totals[_PEAK_DAYS] += start_h <= days.peak_instant_h[day] < end_h
            last_day = day


@called
def book_timing(spells: Floats, days: Days, timing: Floats, squares: Floats) -> None:
    """`squares` holds the sums of squares by month and by hour, and then room for this year's sums."""
    for spell in range(len(spells)):
        start_h, end_h = spells[spell, 0] + days.offset_h, spells[spell, 1] + days.offset_h
        for clock_hour in range(int(start_h), min(math.ceil(end_h), 24 * len(days.month))):
            hours = min(end_h, clock_hour + 1) - max(start_h, clock_hour)
            month, hour = days.month[clock_hour // 24], clock_hour % 24
            for index, loss in enumerate((hours, hours * spells[spell, 2])):
                timing[index, month, hour] += loss
                squares[2 + index, month] += loss
                squares[2 + index, 12 + hour] += loss
    for index in range(2):
        for cell in range(36):
            squares[index, cell] += squares[2 + index, cell] ** 2
            squares[2 + index, cell] = 0.0


@compiled
def _book_events(
    spells: Floats,
    inherited: bool,
    fleet: Fleet,
    demand: Demand,
    states: Keys,
    next_h: Floats,
    is_up: Ints,
    totals: Floats,
    events: Floats,
) -> int:
    """Joins spells that touch into events, and gives their number. An `inherited` one belongs to the year before."""
    count, spell = 0, 0
    while spell < len(spells):
        first, end_h, depth_mw, share = spell, spells[spell, 0], 0.0, 0.0
        while spell < len(spells) and spells[spell, 0] <= end_h + 2 * demand.slack_h:
            _, end_h, shortfall_mw, load_mw = _spell(spells, spell)
            depth_mw, share = max(depth_mw, shortfall_mw), max(share, shortfall_mw / load_mw)
            spell += 1
        if inherited and first == 0:
            continue
        if end_h >= demand.ends_h[-1] - demand.slack_h:
            end_h, depth_mw, share = _follow_to_its_end(fleet, demand, states, next_h, is_up, depth_mw, share)
        events[count, 0], events[count, 1] = end_h - spells[first, 0], depth_mw
        totals[_LOLF] += 1
        totals[_SAIFI] += share
        totals[_DEPTHS] += depth_mw
        totals[_LONGEST] = max(totals[_LONGEST], events[count, 0])
        count += 1
    return count


@inlined
def _sum_of_rises(spells: Floats, share_before: float, slack_h: float) -> float:
    """Adds up every rise in the share of the load that is shed. `share_before` is that just before the year."""
    total, previous_share, previous_end_h = 0.0, share_before, 0.0
    for spell in range(len(spells)):
        start_h, end_h, shortfall_mw, load_mw = _spell(spells, spell)
        if start_h > previous_end_h + 2 * slack_h:
            previous_share = 0.0
        share = shortfall_mw / load_mw
        if share - previous_share > SMALLEST_RISE:
            total += share - previous_share
        previous_share, previous_end_h = share, end_h
    return total


@compiled
def _share_shed_before(fleet: Fleet, demand: Demand, year: int) -> float:
    """The share of the period's last load that the state read just before the year could not supply.

    A two-state process looks the same backwards: over a step t it forgets its state with probability
    1 - exp(-(lambda + mu) t), and is then down with probability q.
    """
    available = fleet.usable_quanta
    for unit in range(len(fleet.keys)):
        state, now = random.uniform(random.start(fleet.keys[unit], year))
        _, before = random.uniform(state)
        q = fleet.unavailability[unit]
        forgets = -math.expm1(-fleet.step_h * (1 / fleet.mttf_h[unit] + 1 / fleet.mttr_h[unit]))
        if before < q * forgets + (1 - forgets) * (now < q):
            available -= fleet.capacity_quanta[unit]
    shortfall_mw = _shortfall_mw(demand.load_mw[-1], available)
    return shortfall_mw / demand.load_mw[-1] if shortfall_mw > 0 else 0.0


@compiled
def _follow_to_its_end(
    fleet: Fleet, demand: Demand, states: Keys, next_h: Floats, is_up: Ints, depth_mw: float, share: float
) -> tuple[float, float, float]:
    """End, depth and largest share shed of an event that outlasts the period. Cutting it off would bias SAIFI."""
    period_h = demand.ends_h[-1]
    time_h, next_change_h, passes, segment, available = period_h, 0.0, 1, 0, 0
    while True:
        if next_change_h <= time_h:
            next_change_h, available = math.inf, fleet.usable_quanta
            for unit in range(len(fleet.keys)):
                while when_seen(next_h[unit], fleet.step_h) <= time_h:
                    is_up[unit] = 1 - is_up[unit]
                    states[unit], stay = random.exponential(states[unit])
                    next_h[unit] += stay * (fleet.mttf_h[unit] if is_up[unit] else fleet.mttr_h[unit])
                available -= fleet.capacity_quanta[unit] * (1 - is_up[unit])
                next_change_h = min(next_change_h, when_seen(next_h[unit], fleet.step_h))
        load_mw, segment_end_h = demand.load_mw[segment], passes * period_h + demand.ends_h[segment]
        until_h = min(next_change_h, segment_end_h)
        if until_h - time_h > demand.slack_h:
            shortfall_mw = _shortfall_mw(load_mw, available)
            if shortfall_mw == 0:
                return time_h, depth_mw, share
            depth_mw, share = max(depth_mw, shortfall_mw), max(share, shortfall_mw / load_mw)
        if until_h == segment_end_h:
            passes, segment = passes + (segment + 1) // len(demand.load_mw), (segment + 1) % len(demand.load_mw)
        time_h = until_h
