"""Draws the failures and repairs of one period, for units, ties and devices alike.

A unit's outage is subtracted from its area's margin in each segment that begins during it. Every other change, and in
continuous time a unit's too, is filed under the segment in which the year loop will meet it.
"""

import math

import numpy as np

from gridproof.methods.generation.sequential.state.accumulators import NO_ROOM
from gridproof.methods.generation.sequential.state.components import (
    BY_STEPS,
    NO_AREA,
    NO_SERIES,
    ChainState,
    Clock,
    Components,
    FiledChanges,
    LiveComponent,
    SegmentRange,
    SimulatedComponent,
)
from gridproof.numerics import random_kernel as random
from gridproof.numerics.arrays import Floats
from gridproof.numerics.compilation import called, inlined, merged
from gridproof.numerics.durations import EXPONENTIAL
from gridproof.numerics.durations_kernel import duration, remainder
from gridproof.numerics.records import RecordArray

_MOST_STEPS = 1e18
"""An infinite time is cut to this many steps, which still fit an integer."""
_STEP_ROUNDING = 1e-6
"""An instant that is less than this share of a step past the start of the step counts as that start."""


@inlined
def when_seen(time_h: float, step_h: float) -> float:
    """When a change takes effect: at the next reading of the states, or at once if `step_h` is 0."""
    return (int(min(time_h * (1 / step_h), _MOST_STEPS)) + 1) * step_h if step_h > 0 else time_h


@inlined
def was_down_before(drawn: float, is_down: bool, unavailability: float, rates_per_h: float, step_h: float) -> bool:
    """Whether a two-state component was down one step earlier. `rates_per_h` is lambda + mu.

    The process looks the same backwards. Over a time t it forgets its state with probability 1 - exp(-(lambda + mu) t),
    and is then down with a probability equal to its unavailability.
    """
    forgets = -math.expm1(-step_h * rates_per_h)
    return drawn < unavailability * forgets + (1 - forgets) * is_down


@called
def draw_steady_state(
    components: Components,
    clock: Clock,
    series: Floats,
    year: int,
    by_transitions: bool,
    live: RecordArray[LiveComponent],
) -> None:
    """Draws each component's state at the start of a year and one step before it, and the time of its first change.

    The rates are those of the first step. A simple component uses its stream just as in `single_node_kernel`.
    """
    states, step_h = components.states, 0.0 if clock.continuous else clock.step_h
    for index in range(len(components.table)):
        component, own = components.table[index], live[index]
        own.stream, drawn = random.uniform(random.start(component.key, year))
        state = component.first_state + component.state_count - 1
        while state > component.first_state and drawn >= states[state].at_or_after:
            state -= 1
        own.drawn, own.before, own.next_h = state, state, math.inf
        if states[state].distribution == BY_STEPS:
            _start_by_steps(component, own, states, series, drawn, clock.step_h)
        elif component.is_simple or component.rates != NO_SERIES:
            _start_two_states(component, own, states, series, drawn, step_h)
        elif component.state_count > 1:
            _start_any_chain(component, own, states, components.jumps, step_h)
    if by_transitions:
        system = live[len(components.table)]
        system.stream, sojourn = random.exponential(random.start(components.system_key, year))
        system.next_h = sojourn / _total_rate_per_h(states, live)


@merged
def _start_by_steps(
    component: SimulatedComponent,
    own: LiveComponent,
    states: RecordArray[ChainState],
    series: Floats,
    drawn: float,
    step_h: float,
) -> None:
    fails, returns = series[component.rates, 0], series[component.rates + 1, 0]
    is_down = drawn * (fails + returns) < fails
    own.stream, earlier = random.uniform(own.stream)  # In the steady state, the chain looks the same backwards.
    own.drawn = component.first_state + is_down
    own.before = component.first_state + (earlier < (1 - returns if is_down else fails))
    own.next_h = _wait_by_steps_h(states[own.drawn], own, step_h)


@merged
def _start_two_states(
    component: SimulatedComponent,
    own: LiveComponent,
    states: RecordArray[ChainState],
    series: Floats,
    drawn: float,
    step_h: float,
) -> None:
    up, down = component.first_state, component.first_state + 1
    failure_per_h, repair_per_h = 1 / states[up].mean_h, 1 / states[down].mean_h
    unavailability = states[down].at_or_after
    if component.rates != NO_SERIES:
        failure_per_h *= series[component.rates, 0]
        repair_per_h *= series[component.rates + 1, 0]
        unavailability = failure_per_h / (failure_per_h + repair_per_h) if failure_per_h else 0.0
        own.drawn = down if drawn < unavailability else up
    own.stream, earlier = random.uniform(own.stream)
    was_down = was_down_before(earlier, own.drawn == down, unavailability, failure_per_h + repair_per_h, step_h)
    own.before = down if was_down else up
    own.next_h = _sojourn_h(states[own.drawn], own)


@merged
def _start_any_chain(
    component: SimulatedComponent, own: LiveComponent, states: RecordArray[ChainState], jumps: Floats, step_h: float
) -> None:
    """The chain is in its steady state one step before the year, and runs on from there."""
    state = states[own.before]
    own.stream, left = remainder(own.stream, state.distribution, state.a, state.b)
    own.next_h = left * state.mean_h - step_h
    while own.next_h < 0:
        own.drawn = _jump(component, jumps, own.drawn, own)
        own.next_h += _sojourn_h(states[own.drawn], own)


@called
def draw_period(
    components: Components,
    clock: Clock,
    series: Floats,
    offset_h: float,
    by_transitions: bool,
    live: RecordArray[LiveComponent],
    changes: FiledChanges,
    margin_mw: Floats,
) -> bool:
    """Draws the period that begins at `offset_h`. False if there was no room to file the changes."""
    table, segments = components.table, len(changes.latest)
    for segment in range(segments):
        changes.latest[segment] = 0
    for index in range(len(table)):
        live[index].current, live[index].drawn_since = live[index].drawn, 0
    # Each component drives its own changes. Under transition sampling the whole system, which comes last, drives all.
    first_driver, end_driver = (len(table), len(table) + 1) if by_transitions else (0, len(table))
    filed = 0
    for driver in range(first_driver, end_driver):
        if not (by_transitions or clock.continuous) and table[driver].is_simple and table[driver].area != NO_AREA:
            _draw_simple_unit(table[driver], live[driver], components, clock, series, offset_h, margin_mw)
        else:
            filed = _draw_changes(driver, components, clock, series, offset_h, live, changes, filed, margin_mw)
            if filed == NO_ROOM:
                return False
    for index in range(len(table)):
        _end_sojourn(table[index], live[index], live[index].drawn, segments, components, series, margin_mw)
    return True


@merged
def _draw_changes(
    driver: int,
    components: Components,
    clock: Clock,
    series: Floats,
    offset_h: float,
    live: RecordArray[LiveComponent],
    changes: FiledChanges,
    filed: int,
    margin_mw: Floats,
) -> int:
    """Draws all changes of one component, or of the whole system. Gives the number filed by now, or else NO_ROOM."""
    table, states, timer = components.table, components.states, live[driver]
    is_system = driver == len(table)
    by_steps = not is_system and states[timer.drawn].distribution == BY_STEPS
    continuous = clock.continuous and not by_steps
    count, per_step = filed, 1 / clock.step_h
    while True:
        seen_h = when_seen(timer.next_h, 0.0 if continuous else clock.step_h)
        time_h = seen_h - offset_h
        if time_h >= clock.starts_h[-1] - clock.slack_h:
            return count
        index = _pick_component(states, live, timer) if is_system else driver
        component, own, segment = table[index], live[index], _segment_from(clock, time_h, per_step)
        old = own.drawn
        own.drawn = _next_state(component, states[old], components.jumps, series, old, segment, timer)
        if is_system:
            timer.stream, sojourn = random.exponential(timer.stream)
            timer.next_h += sojourn / _total_rate_per_h(states, live)
        elif by_steps:  # It cannot change again before the next step.
            timer.next_h = seen_h + _wait_by_steps_h(states[own.drawn], timer, clock.step_h)
        else:
            timer.next_h += _sojourn_h(states[own.drawn], timer)
        if own.drawn == old:
            continue
        _end_sojourn(component, own, old, segment, components, series, margin_mw)
        if continuous or component.area == NO_AREA:
            if count == len(changes.filed):
                return NO_ROOM
            under = max(segment - 1, 0) if continuous else min(segment, len(changes.latest) - 1)
            change = changes.filed[count]
            change.time_h = time_h if continuous else clock.starts_h[segment]
            change.component, change.new_state, change.earlier = index, own.drawn, changes.latest[under]
            count += 1
            changes.latest[under] = count


@called
def _draw_simple_unit(
    unit: SimulatedComponent,
    own: LiveComponent,
    components: Components,
    clock: Clock,
    series: Floats,
    offset_h: float,
    margin_mw: Floats,
) -> None:
    """As `_draw_changes`, for a simple unit whose state is read once a step. This is most of the work of a year."""
    up, down = components.states[unit.first_state], components.states[unit.first_state + 1]
    up_h, down_h, lost_mw = up.mean_h, down.mean_h, unit.capacity_mw * (1 - down.share)
    step_h, per_step, end_h = clock.step_h, 1 / clock.step_h, clock.starts_h[-1] - clock.slack_h
    stream, next_h, is_down = own.stream, own.next_h, own.drawn > unit.first_state
    since = own.drawn_since
    while True:
        if not is_down:
            time_h = when_seen(next_h, step_h) - offset_h
            if time_h >= end_h:
                break
            stream, sojourn = random.exponential(stream)
            is_down, since, next_h = True, _segment_from(clock, time_h, per_step), next_h + sojourn * down_h
        time_h = when_seen(next_h, step_h) - offset_h
        if time_h >= end_h:
            break
        _take_out(unit, components.windows, series, lost_mw, since, _segment_from(clock, time_h, per_step), margin_mw)
        stream, sojourn = random.exponential(stream)
        is_down, next_h = False, next_h + sojourn * up_h
    own.stream, own.next_h = stream, next_h
    own.drawn, own.drawn_since = unit.first_state + is_down, since


@inlined
def _segment_from(clock: Clock, time_h: float, per_step: float) -> int:
    """The first segment that begins at or after an instant."""
    if clock.is_even and not clock.continuous:
        return int(time_h * per_step + 1 - _STEP_ROUNDING)
    segment = int(clock.first_segment[int(time_h * per_step)])
    while clock.starts_h[segment] < time_h - clock.slack_h:
        segment += 1
    return segment


@inlined
def _end_sojourn(
    component: SimulatedComponent,
    own: LiveComponent,
    state: int,
    end: int,
    components: Components,
    series: Floats,
    margin_mw: Floats,
) -> None:
    """Lowers the margin by what a unit lacked in `state`, from the segment in which it entered it up to `end`."""
    lost_mw = component.capacity_mw * (1 - components.states[state].share)
    if lost_mw > 0:
        _take_out(component, components.windows, series, lost_mw, own.drawn_since, end, margin_mw)
    own.drawn_since = end


@called
def _take_out(
    unit: SimulatedComponent,
    windows: RecordArray[SegmentRange],
    series: Floats,
    lost_mw: float,
    first: int,
    end: int,
    margin_mw: Floats,
) -> None:
    """Lowers the margin in the segments from `first` up to `end`, but for those in which the unit is maintained."""
    area, profile = unit.area, unit.profile
    for window in range(unit.first_window, unit.end_window + 1):
        is_window = window < unit.end_window
        until = min(end, windows[window].first) if is_window else end
        # Unsigned, so that the loops need no test for wrapping around and can be vectorised.
        at = np.uint64(first)
        if profile == NO_SERIES:
            for step in range(np.uint64(max(until - first, 0))):
                margin_mw[area, at + step] -= lost_mw
        else:
            for step in range(np.uint64(max(until - first, 0))):
                margin_mw[area, at + step] -= lost_mw * series[profile, at + step]
        if is_window:
            first = max(first, windows[window].end)


@inlined
def _sojourn_h(state: ChainState, timer: LiveComponent) -> float:
    """Draws a sojourn time. Here and below, `timer` holds the random stream."""
    if state.distribution == EXPONENTIAL:
        timer.stream, sojourn = random.exponential(timer.stream)
    else:
        timer.stream, sojourn = duration(timer.stream, state.distribution, state.a, state.b)
    return sojourn * state.mean_h


@inlined
def _wait_by_steps_h(state: ChainState, timer: LiveComponent, step_h: float) -> float:
    """Draws a geometric wait, from the start of a step to the middle of the last one before a change may come."""
    timer.stream, sojourn = random.exponential(timer.stream)
    return float((np.floor(sojourn * state.mean_h / step_h) + 0.5) * step_h)


@inlined
def _jump(component: SimulatedComponent, jumps: Floats, old: int, timer: LiveComponent) -> int:
    """Draws the state that follows `old`."""
    if component.state_count == 2:
        return 2 * component.first_state + 1 - old
    timer.stream, drawn = random.uniform(timer.stream)
    target = 0
    while target < component.state_count - 1 and drawn >= jumps[old, target]:
        target += 1
    return component.first_state + target


@merged
def _next_state(
    component: SimulatedComponent,
    state: ChainState,
    jumps: Floats,
    series: Floats,
    old: int,
    segment: int,
    timer: LiveComponent,
) -> int:
    """As `_jump`. Where the rates vary, changes are drawn at the largest rate, and only some are kept (thinning)."""
    new = _jump(component, jumps, old, timer)
    if component.rates == NO_SERIES:
        return new
    timer.stream, drawn = random.uniform(timer.stream)
    if state.distribution == BY_STEPS:
        drawn *= state.a
    return new if drawn < series[component.rates + old - component.first_state, segment % series.shape[1]] else old


@inlined
def _total_rate_per_h(states: RecordArray[ChainState], live: RecordArray[LiveComponent]) -> float:
    total = 0.0
    for index in range(len(live) - 1):
        total += 1 / states[live[index].drawn].mean_h
    return total


@inlined
def _pick_component(states: RecordArray[ChainState], live: RecordArray[LiveComponent], timer: LiveComponent) -> int:
    """Draws the component that changes, with a chance in proportion to its rate (Coroiu 2011, 3.66-3.73)."""
    timer.stream, drawn = random.uniform(timer.stream)
    threshold, reached, index = drawn * _total_rate_per_h(states, live), 0.0, -1
    while reached < threshold:
        index += 1
        reached += 1 / states[live[index].drawn].mean_h
    return index
