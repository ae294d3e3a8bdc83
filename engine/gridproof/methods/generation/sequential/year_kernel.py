"""The year loop of the general engine: advance, solve, record.

The year itself is period 0. The last step of period -1 shows whether an event began before the year. Later periods are
simulated only while an event of the year lasts, to find its duration and depth. All go through the same loop, so that
the dispatch is compiled only once.
"""

from gridproof.methods.generation.sequential.dispatch_kernel import is_quiet, reset_devices, solve
from gridproof.methods.generation.sequential.outages_kernel import advance, begin_period, next_segment
from gridproof.methods.generation.sequential.record_kernel import (
    any_event_lasts,
    close_year,
    has_room_for_a_year,
    record,
)
from gridproof.methods.generation.sequential.state.accumulators import NO_ROOM, Accumulators, DetailAccumulators
from gridproof.methods.generation.sequential.state.general import GeneralModel, YearState
from gridproof.methods.generation.sequential.transitions_kernel import draw_steady_state
from gridproof.numerics.compilation import compiled_in_place, merged


@compiled_in_place
def simulate_years(
    model: GeneralModel,
    state: YearState,
    accumulators: Accumulators,
    details: DetailAccumulators,
    first_year: int,
    first_row: int,
) -> int:
    """Simulates the years of a block from `first_row` on, while the list of events has room.

    Gives the row of the first year that is left to do, or else NO_ROOM.
    """
    for row in range(first_row, len(accumulators.totals)):
        if not has_room_for_a_year(accumulators):
            return row
        year = first_year + row
        draw_steady_state(model.components, model.clock, model.series, year, model.by_transitions, state.live)
        details.counts[0].intervals = 0
        for period in range(-1, model.most_periods):
            if period <= 0:
                reset_devices(model.devices, state.live)
            state.step[0].with_flows = period == 0 and len(details.tie_totals) > 0
            if not begin_period(model, state, period):
                return NO_ROOM
            if not _simulate_period(model, state, accumulators, details, row):
                break
        close_year(accumulators, row, details.counts[0].intervals, model.days, model.clock.slack_h)
    return len(accumulators.totals)


@merged
def _simulate_period(
    model: GeneralModel, state: YearState, accumulators: Accumulators, details: DetailAccumulators, row: int
) -> bool:
    """Says whether the next period must be simulated too."""
    step, trackers, slack_h = state.step[0], accumulators.trackers, model.clock.slack_h
    while next_segment(model, state):
        if not (step.changes or step.is_stale) and is_quiet(model, state):
            continue
        if step.offset_h > 0 and not any_event_lasts(trackers, step.offset_h + step.next_start_h - 2 * slack_h):
            return False
        while advance(model, state):
            if step.hours > 0 and not is_quiet(model, state):
                solve(model, state)
                record(model, state, accumulators, details, row)
    if step.offset_h < 0:
        return True
    details.counts[0].strained_segments += step.strained
    return any_event_lasts(trackers, step.offset_h + model.clock.starts_h[-1] - 2 * slack_h)
