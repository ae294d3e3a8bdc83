"""The failures and repairs of one period, for units, ties and stores alike.

A unit's outage is subtracted from its area's margin in each segment that begins during it. Every other change, and in
continuous time a unit's too, is filed under the segment in which the walk through the period will meet it.
"""

import math

import numpy as np

from gridproof.methods.generation.sequential.history_model import (
    AREA,
    AT_OR_AFTER,
    BY_STEPS,
    END_WINDOW,
    FIRST_STATE,
    FIRST_WINDOW,
    IS_SIMPLE,
    JUMPS,
    LAW,
    LAW_A,
    LAW_B,
    MEAN_H,
    PROFILE,
    RATES,
    SHARE,
    STATE_COUNT,
    Clock,
    Components,
    Live,
)
from gridproof.methods.generation.sequential.single_node_kernel import when_seen
from gridproof.numerics import random_kernel as random
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.compilation import called, inlined
from gridproof.numerics.durations import EXPONENTIAL
from gridproof.numerics.durations_kernel import duration, remainder

DRAWN, BEFORE, WALKED, SINCE = range(4)
COMPONENT, NEW_STATE, EARLIER = range(3)


@called
def begin_year(
    components: Components, clock: Clock, series: Floats, year: int, by_transitions: bool, live: Live
) -> None:
    """Draws the steady state, under the first step's rates. A simple component draws as in the kernel for one node."""
    keys, table, _, states, _ = components
    step_h = 0.0 if clock.continuous else clock.step_h
    for component in range(len(table)):
        first, count = table[component, FIRST_STATE], table[component, STATE_COUNT]
        stream, drawn = random.uniform(random.start(keys[component], year))
        state = first + count - 1
        while state > first and drawn >= states[state, AT_OR_AFTER]:
            state -= 1
        before, next_h, rates = state, math.inf, table[component, RATES]
        if states[first, LAW] == BY_STEPS:
            fails, returns = series[rates, 0], series[rates + 1, 0]
            state = first + (drawn * (fails + returns) < fails)
            stream, drawn = random.uniform(stream)  # In the steady state, the chain looks the same backwards.
            before = first + (drawn < (fails if state == first else 1 - returns))
            stream, next_h = _wait_by_steps_h(states, state, stream, clock.step_h)
        elif table[component, IS_SIMPLE] or rates >= 0:
            failure, repair = 1 / states[first, MEAN_H], 1 / states[first + 1, MEAN_H]
            down = states[first + 1, AT_OR_AFTER]
            if rates >= 0:
                failure, repair = failure * series[rates, 0], repair * series[rates + 1, 0]
                down = failure / (failure + repair) if failure else 0.0
                state = first + (drawn < down)
            stream, drawn = random.uniform(stream)
            forgets = -math.expm1(-step_h * (failure + repair))
            before = first + (drawn < down * forgets + (1 - forgets) * (state - first))
            stream, next_h = _stay_h(states, state, stream)
        elif count > 1:
            stream, left = remainder(stream, int(states[state, LAW]), states[state, LAW_A], states[state, LAW_B])
            next_h = left * states[state, MEAN_H] - step_h
            while next_h < 0:
                stream, state = _jump(states, first, count, state, stream)
                stream, stay_h = _stay_h(states, state, stream)
                next_h += stay_h
        live.streams[component], live.next_h[component] = stream, next_h
        live.state[DRAWN, component], live.state[BEFORE, component] = state, before
    if by_transitions:
        live.streams[-1], stay = random.exponential(random.start(keys[-1], year))
        live.next_h[-1] = stay / _total_rate_per_h(states, live.state)


@called
def draw_period(
    components: Components,
    clock: Clock,
    series: Floats,
    offset_h: float,
    by_transitions: bool,
    live: Live,
    margin_mw: Floats,
) -> bool:
    """Draws the period that begins at `offset_h`. False if there was no room to file the changes."""
    _, table, capacity_mw, states, windows = components
    streams, next_h, now, latest, change_h, changes = live
    starts_h = clock.starts_h
    segments, count, filed, component = len(latest), len(table), 0, int(np.int64(0))
    per_step, end_h = 1 / clock.step_h, starts_h[-1] - clock.slack_h
    for segment in range(segments):
        latest[segment] = 0
    for each in range(count):
        now[WALKED, each], now[SINCE, each] = now[DRAWN, each], 0
    while component < count:
        if not (by_transitions or clock.continuous) and table[component, IS_SIMPLE] and table[component, AREA] >= 0:
            _draw_simple_unit(components, clock, series, offset_h, live, component, margin_mw)
            component += 1
            continue
        # Each component runs on a stream and a clock of its own, or all run on those of the system.
        driver = count if by_transitions else component
        by_steps = states[table[component, FIRST_STATE], LAW] == BY_STEPS
        continuous = clock.continuous and not by_steps
        seen_h = when_seen(next_h[driver], 0.0 if continuous else clock.step_h)
        time_h = seen_h - offset_h
        if time_h >= end_h:
            component = count if by_transitions else component + 1
            continue
        stream = streams[driver]
        if by_transitions:
            stream, component = _pick(states, now, stream)
        old, first, segment = (
            now[DRAWN, component],
            table[component, FIRST_STATE],
            _segment_from(clock, time_h, per_step),
        )
        stream, new = _jump(states, first, table[component, STATE_COUNT], old, stream)
        if table[component, RATES] >= 0:  # Thinning: changes are drawn at the largest rate, and some are kept.
            stream, drawn = random.uniform(stream)
            if by_steps:
                drawn *= states[old, LAW_A]
            new = new if drawn < series[table[component, RATES] + old - first, segment % segments] else old
        now[DRAWN, component] = new
        if by_transitions:
            stream, stay_h = random.exponential(stream)
            stay_h /= _total_rate_per_h(states, now)
        elif by_steps:  # It cannot change again before the next step.
            next_h[driver] = seen_h
            stream, stay_h = _wait_by_steps_h(states, new, stream, clock.step_h)
        else:
            stream, stay_h = _stay_h(states, new, stream)
        streams[driver] = stream
        next_h[driver] += stay_h
        if new == old:
            continue
        if table[component, AREA] >= 0:
            lost_mw = capacity_mw[component] * (1 - states[old, SHARE])
            if lost_mw > 0:
                _take_out(table, windows, series, component, lost_mw, now[SINCE, component], segment, margin_mw)
            now[SINCE, component] = segment
        if continuous or table[component, AREA] < 0:
            if filed == len(change_h):
                return False
            under = max(segment - 1, 0) if continuous else min(segment, segments - 1)
            change_h[filed] = time_h if continuous else starts_h[segment]
            changes[filed, COMPONENT], changes[filed, NEW_STATE], changes[filed, EARLIER] = (
                component,
                new,
                latest[under],
            )
            filed += 1
            latest[under] = filed
    for each in range(count):
        lost_mw = capacity_mw[each] * (1 - states[now[DRAWN, each], SHARE])
        if lost_mw > 0:
            _take_out(table, windows, series, each, lost_mw, now[SINCE, each], segments, margin_mw)
    return True


@called
def _draw_simple_unit(
    components: Components, clock: Clock, series: Floats, offset_h: float, live: Live, unit: int, margin_mw: Floats
) -> None:
    """Most of the work of a year, and so a loop of its own: a spell in the first state, then one in the second."""
    _, table, capacity_mw, states, windows = components
    first, stream, next_h = table[unit, FIRST_STATE], live.streams[unit], live.next_h[unit]
    step_h, per_step, end_h = clock.step_h, 1 / clock.step_h, clock.starts_h[-1] - clock.slack_h
    up_h, down_h, lost_mw = (
        states[first, MEAN_H],
        states[first + 1, MEAN_H],
        capacity_mw[unit] * (1 - states[first + 1, SHARE]),
    )
    is_down, since = live.state[DRAWN, unit] > first, int(np.int64(0))
    while True:
        if not is_down:
            time_h = when_seen(next_h, step_h) - offset_h
            if time_h >= end_h:
                break
            stream, stay = random.exponential(stream)
            is_down, since, next_h = True, _segment_from(clock, time_h, per_step), next_h + stay * down_h
        time_h = when_seen(next_h, step_h) - offset_h
        if time_h >= end_h:
            break
        _take_out(table, windows, series, unit, lost_mw, since, _segment_from(clock, time_h, per_step), margin_mw)
        stream, stay = random.exponential(stream)
        is_down, next_h = False, next_h + stay * up_h
    live.streams[unit], live.next_h[unit] = stream, next_h
    live.state[DRAWN, unit], live.state[SINCE, unit] = first + is_down, since


@inlined
def _segment_from(clock: Clock, time_h: float, per_step: float) -> int:
    """The first that begins at or after an instant."""
    if clock.is_even and not clock.continuous:
        return int(time_h * per_step + 1 - 1e-6)
    segment = int(clock.first_segment[int(time_h * per_step)])
    while clock.starts_h[segment] < time_h - clock.slack_h:
        segment += 1
    return segment


@inlined
def exposed(table: Ints, windows: Ints, series: Floats, unit: int, segment: int) -> float:
    """The share of a unit's capacity that a failure takes away in one segment."""
    for window in range(table[unit, FIRST_WINDOW], table[unit, END_WINDOW]):
        if windows[window, 0] <= segment < windows[window, 1]:
            return 0.0
    return float(series[table[unit, PROFILE], segment]) if table[unit, PROFILE] >= 0 else 1.0


@called
def _take_out(
    table: Ints, windows: Ints, series: Floats, unit: int, lost_mw: float, first: int, end: int, margin_mw: Floats
) -> None:
    """Lowers the margin in these segments, but for those of maintenance."""
    area, profile = table[unit, AREA], table[unit, PROFILE]
    for window in range(table[unit, FIRST_WINDOW], table[unit, END_WINDOW] + 1):
        is_window = window < table[unit, END_WINDOW]
        until = min(end, windows[window, 0]) if is_window else end
        # Unsigned, so that the loops need no test for wrapping around and can be vectorised.
        at = np.uint64(first)
        if profile < 0:
            for step in range(np.uint64(max(until - first, 0))):
                margin_mw[area, at + step] -= lost_mw
        else:
            for step in range(np.uint64(max(until - first, 0))):
                margin_mw[area, at + step] -= lost_mw * series[profile, at + step]
        if is_window:
            first = max(first, windows[window, 1])


@inlined
def _stay_h(states: Floats, state: int, stream: np.uint64) -> tuple[np.uint64, float]:
    if states[state, LAW] == EXPONENTIAL:
        stream, stay = random.exponential(stream)
    else:
        stream, stay = duration(stream, int(states[state, LAW]), states[state, LAW_A], states[state, LAW_B])
    return stream, stay * states[state, MEAN_H]


@inlined
def _wait_by_steps_h(states: Floats, state: int, stream: np.uint64, step_h: float) -> tuple[np.uint64, float]:
    """From the start of a step to the middle of the last one before a change may come: a geometric number of steps."""
    stream, stay = random.exponential(stream)
    return stream, (np.floor(stay * states[state, MEAN_H] / step_h) + 0.5) * step_h


@inlined
def _jump(states: Floats, first: int, count: int, state: int, stream: np.uint64) -> tuple[np.uint64, int]:
    if count == 2:
        return stream, 2 * first + 1 - state
    stream, drawn = random.uniform(stream)
    target = 0
    while target < count - 1 and drawn >= states[state, JUMPS + target]:
        target += 1
    return stream, first + target


@inlined
def _total_rate_per_h(states: Floats, now: Ints) -> float:
    total = 0.0
    for component in range(now.shape[1] - 1):
        total += 1 / states[now[DRAWN, component], MEAN_H]
    return total


@inlined
def _pick(states: Floats, now: Ints, stream: np.uint64) -> tuple[np.uint64, int]:
    """The component that changes, with a chance in proportion to its rate (Coroiu 2011, 3.66-3.73)."""
    stream, drawn = random.uniform(stream)
    threshold, reached, component = drawn * _total_rate_per_h(states, now), 0.0, -1
    while reached < threshold:
        component += 1
        reached += 1 / states[now[DRAWN, component], MEAN_H]
    return stream, component
