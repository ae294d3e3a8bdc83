"""When each interruption began and how long it lasted, across changes of the clock."""

from datetime import date, datetime, time, timedelta
from typing import TYPE_CHECKING, Literal, NamedTuple
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from gridproof.numerics.arrays import Flags, Floats
from gridproof.scenario.systems.log.zones import offsets_s
from gridproof.scenario.tables.stated_zones import StatedZone

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import Table

RepeatedHour = Literal["shortest", "longest"]

_BOTH: tuple[Literal["earliest", "latest"], ...] = ("earliest", "latest")
_DAY_S = 86_400
_LONGEST_DAYS = 730
_ROUNDING_S = 60


class Timing(NamedTuple):
    """NaN in a row that does not give it."""

    day: Floats
    start_s: Floats
    """From 1970, in UTC where that is known."""
    duration_s: Floats
    span_s: Floats
    """From the start to the end that is written, or else the duration."""
    slack_s: Floats
    """How far rounding may have moved that end."""
    in_repeated_hour: int
    """The number of rows whose duration depends on `repeated_hour`."""
    has_start_time: Flags


class _Stated(NamedTuple):
    duration_s: Floats
    step_s: Floats
    """A unit of its last digit."""


class _Instants(NamedTuple):
    field: str
    day: NDArray[np.float32]
    clock_s: NDArray[np.float32]
    offset_s: NDArray[np.float32]


def period_hours(first: date, last: date, zone: str | None) -> float:
    start, end = (datetime.combine(day, time(), ZoneInfo(zone or "UTC")) for day in (first, last + timedelta(days=1)))
    return (end.timestamp() - start.timestamp()) / 3600


def read_timing(
    table: "Table", zone: str | None, repeated_hour: RepeatedHour | None, stated_zones: dict[str, StatedZone]
) -> Timing:
    """`stated_zones` holds those of the start and the end, where they are not written in local time."""
    # A fault in another cell must not hide one in the times, since the row may still be used.
    table.sound[:] = ~table.ragged
    for fault in table.faults:
        table.sound[fault.rows] &= not (fault.field or "").startswith(("start", "end", "duration", "customer_minutes"))
    start, end = _instants(table, "start"), _instants(table, "end")
    table.complain(table.sound & np.isnan(start.day), start.field, "a start is needed")
    overnight = np.isnan(end.day) & ~np.isnan(end.clock_s)
    end.day[overnight] = (start.day + (end.clock_s < start.clock_s))[overnight]
    for name, instants in (("start", start), ("end", end)):
        if name in stated_zones:
            lacks = np.isnan(instants.offset_s)
            ahead_s = offsets_s(table, name, stated_zones[name], instants.day, instants.clock_s, lacks)
            instants.offset_s[lacks] = ahead_s[lacks]
    stated_s, step_s = stated = _stated_duration(table)
    has_end, has_times = ~np.isnan(end.day), ~np.isnan(start.clock_s + end.clock_s)
    lacks_duration = table.sound & np.isnan(stated_s) & ~table.given("customer_minutes")
    table.complain(lacks_duration & ~has_end, end.field, "an end or a duration is needed")
    table.complain(lacks_duration & has_end & ~has_times, None, "its start and its end each need a time of day")
    if zone is None:
        lopsided = table.sound & has_times & (np.isnan(start.offset_s) != np.isnan(end.offset_s))
        table.complain(lopsided, None, "only one of its start and end has an offset from UTC; give 'time_zone'")
    (first_start, last_start), (first_end, last_end) = (_in_utc(table, each, zone) for each in (start, end))
    longest_s = np.where(has_times, last_end - first_start, np.nan)
    shortest_s = longest_s
    for ended_s, began_s in [(first_end, first_start), (last_end, last_start), (first_end, last_start)] * bool(zone):
        candidate_s = ended_s - began_s
        shortest_s = np.where((candidate_s >= 0) & (candidate_s < shortest_s), candidate_s, shortest_s)
    table.complain(table.sound & (longest_s < 0), end.field, "it ends before it starts")
    in_doubt = table.sound & (shortest_s < longest_s) & np.isnan(stated_s)
    if repeated_hour is None:
        settle = "write repeated_hour: shortest or repeated_hour: longest"
        table.refuse_doubt(in_doubt, None, lambda row: f"it starts or ends in an hour that the clock repeats; {settle}")
    takes_longest = (stated_s > (shortest_s + longest_s) / 2) | (in_doubt & (repeated_hour == "longest"))
    duration_s = span_s = np.where(takes_longest, longest_s, shortest_s) if zone else longest_s
    slack_s = np.broadcast_to(float(_ROUNDING_S), len(table))
    if table.has("duration_min") or table.has("duration_h"):
        to_the_minute = (start.clock_s % 60 == 0) & (end.clock_s % 60 == 0)
        duration_s = _more_precise(table, stated, span_s, to_the_minute)
        slack_s = np.where(has_times, slack_s, np.clip(np.nan_to_num(step_s), _ROUNDING_S, 3 * _ROUNDING_S))
    if table.has("customer_minutes"):
        duration_s = _mean_duration(table, duration_s, stated_s)
    if not has_times.all():
        span_s = np.where(has_times, span_s, np.where(np.isnan(stated_s), duration_s, stated_s))
    too_long = table.sound & (duration_s > _LONGEST_DAYS * _DAY_S)
    table.complain(too_long, None, f"it lasts more than {_LONGEST_DAYS} days; is the end a placeholder?")
    day = _local_day(start, first_start, zone)
    return Timing(day, first_start, duration_s, span_s, slack_s, int(in_doubt.sum()), ~np.isnan(start.clock_s))


def _instants(table: "Table", name: str) -> _Instants:
    """From the fields of a date and of a time of day, in whichever are given."""
    by_name, by_date, clock = (table.moment_parts(field) for field in (name, f"{name}_date", f"{name}_time"))
    table.complain(table.given(name) & table.given(f"{name}_date"), name, f"give '{name}' or '{name}_date', not both")
    day, clock_s, offset_s = (np.fmax(*pair) for pair in zip(by_name, by_date, strict=True))
    field = f"{name}_date" if table.has(f"{name}_date") else name
    table.complain(
        (clock_s > 0) & (np.abs(clock_s - clock.clock_s) > 0), f"{name}_time", f"contradicts the time in '{field}'"
    )
    if table.has(f"{name}_time"):  # A spreadsheet shows a bare date as midnight.
        clock_s = np.where(clock_s > 0, clock_s, clock.clock_s)
    return _Instants(field, day, clock_s, np.fmax(offset_s, clock.offset_s))


def _stated_duration(table: "Table") -> _Stated:
    nothing = np.broadcast_to(np.nan, len(table))
    minutes, hours = (
        _Stated(unit_s * table.numbers(name), np.maximum(2 * unit_s * table.rounding(name), 1.0))
        if table.has(name)
        else _Stated(nothing, nothing)
        for name, unit_s in (("duration_min", 60), ("duration_h", 3600))
    )
    if not (table.has("duration_min") and table.has("duration_h")):
        return minutes if table.has("duration_min") else hours
    apart_s = np.abs(minutes.duration_s - hours.duration_s)
    table.complain(apart_s > 3 * _ROUNDING_S, "duration_h", "contradicts 'duration_min'")
    by_hours = np.isnan(minutes.duration_s) | _adds_digits(hours.step_s, apart_s, minutes.step_s)
    return _Stated._make(np.where(by_hours, *pair) for pair in zip(hours, minutes, strict=True))


def _adds_digits(step_s: Floats, apart_s: Floats, other_step_s: Floats | float) -> Flags:
    """Whether a figure is no mere rounding of another, while the other may be a rounding of it."""
    apart_s = np.round(apart_s, 3)
    return (np.round(step_s, 3) <= apart_s) & (apart_s < other_step_s)


def _in_utc(table: "Table", instants: _Instants, zone: str | None) -> tuple[Floats, Floats]:
    """The earliest and the latest instant that each clock time can stand for."""
    import polars as pl

    written_s = instants.day.astype(np.float64) * _DAY_S + np.nan_to_num(instants.clock_s)
    by_offset = written_s - np.nan_to_num(instants.offset_s)
    if zone is None:
        return by_offset, by_offset
    local = pl.Series(1000 * written_s, nan_to_null=True).cast(pl.Int64).cast(pl.Datetime("ms"))
    is_local: Flags = np.isnan(instants.offset_s) & ~np.isnan(instants.clock_s)
    first, last = (
        np.where(
            is_local,
            local.dt.replace_time_zone(zone, ambiguous=which, non_existent="null").cast(pl.Int64).to_numpy() / 1000,
            by_offset,
        )
        for which in _BOTH
    )
    skipped = table.sound & np.isnan(first) & ~np.isnan(written_s)
    table.complain(skipped, instants.field, f"the clocks of {zone} skipped this time")
    return first, last


def _more_precise(table: "Table", stated: _Stated, elapsed_s: Floats, to_the_minute: Flags) -> Floats:
    """The time from start to end, unless a stated duration has the seconds that they lack. The two must agree."""
    stated_s, apart_s = stated.duration_s, np.abs(stated.duration_s - elapsed_s)
    table.complain(
        table.sound & (apart_s > np.where(table.given("duration_min"), _ROUNDING_S, 3 * _ROUNDING_S) + 1e-3),
        None,
        lambda row: (
            f"its duration is {stated_s[row] / 60:g} min, but its end is {elapsed_s[row] / 60:g} min after its start"
        ),
    )
    is_finer = to_the_minute & _adds_digits(stated.step_s, apart_s, _ROUNDING_S)
    return np.where(np.isnan(elapsed_s) | is_finer, stated_s, elapsed_s)


def _mean_duration(table: "Table", duration_s: Floats, stated_s: Floats) -> Floats:
    """Customer minutes count before the duration, unless they only repeat it with fewer digits."""
    customers, minutes = table.numbers("customers", 1.0), table.numbers("customer_minutes")
    mean_s = np.where(customers > 0, 60 * minutes / np.maximum(customers, 1), np.nan_to_num(duration_s))
    beyond = (mean_s > np.fmax(duration_s, stated_s) + _ROUNDING_S) | ((customers == 0) & (minutes > 0))
    table.complain(table.sound & beyond, "customer_minutes", "is more than its customers times its duration")
    rounding_s = 60 * table.rounding("customer_minutes") / np.maximum(customers, 1)
    repeats = np.fmin(np.abs(mean_s - duration_s), np.abs(mean_s - stated_s)) <= rounding_s
    return np.where(np.isnan(minutes) | repeats, duration_s, mean_s)


def _local_day(start: _Instants, start_s: Floats, zone: str | None) -> Floats:
    import polars as pl

    day = start.day + (start.clock_s == _DAY_S)
    if zone is None or np.isnan(start.offset_s).all():
        return np.asarray(day, dtype=np.float64)
    in_utc = pl.Series(1000 * start_s, nan_to_null=True).cast(pl.Int64).cast(pl.Datetime("ms", "UTC"))
    return np.where(
        np.isnan(start.offset_s), day, in_utc.dt.convert_time_zone(zone).dt.date().cast(pl.Int32).to_numpy()
    )
