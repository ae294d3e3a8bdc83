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
    from gridproof.scenario.tables.table import InputTable

RepeatedHour = Literal["shortest", "longest"]

_BOTH: tuple[Literal["earliest", "latest"], ...] = ("earliest", "latest")
_DAY_S = 86_400
_LONGEST_DAYS = 730
_ROUNDING_S = 60
"""Logs commonly round their times to the minute."""
_ROUNDING_OF_HOURS_S = 180
"""A duration in hours may be rounded to one decimal, which moves it by up to three minutes."""


class RecordTiming(NamedTuple):
    """When the interruption of each row began and how long it lasted; NaN where the row does not say."""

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


class _StatedDuration(NamedTuple):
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
    table: "InputTable", zone: str | None, repeated_hour: RepeatedHour | None, stated_zones: dict[str, StatedZone]
) -> RecordTiming:
    """The start and the duration of each row, from whichever times, durations and customer minutes it gives.

    `stated_zones` holds the zones of the start and the end, where they are not written in local time.
    """
    _look_past_other_faults(table)
    start, end = _start_and_end(table, stated_zones)
    stated = _stated_duration(table)
    has_times = ~np.isnan(start.clock_s + end.clock_s)
    _check_completeness(table, start, end, stated, has_times, zone)
    start_s, span_s, in_doubt = _elapsed(table, start, end, stated, has_times, zone, repeated_hour)
    duration_s, slack_s = span_s, np.broadcast_to(float(_ROUNDING_S), len(table))
    if table.has("duration_min") or table.has("duration_h"):
        to_the_minute = (start.clock_s % 60 == 0) & (end.clock_s % 60 == 0)
        duration_s = _more_precise(table, stated, span_s, to_the_minute)
        slack_s = np.where(has_times, slack_s, np.clip(np.nan_to_num(stated.step_s), _ROUNDING_S, _ROUNDING_OF_HOURS_S))
    if table.has("customer_minutes"):
        duration_s = _mean_duration(table, duration_s, stated.duration_s)
    if not has_times.all():
        span_s = np.where(has_times, span_s, np.where(np.isnan(stated.duration_s), duration_s, stated.duration_s))
    too_long = table.sound & (duration_s > _LONGEST_DAYS * _DAY_S)
    table.complain(too_long, None, f"it lasts more than {_LONGEST_DAYS} days; is the end a placeholder?")
    day = _local_day(start, start_s, zone)
    return RecordTiming(day, start_s, duration_s, span_s, slack_s, int(in_doubt.sum()), ~np.isnan(start.clock_s))


def _look_past_other_faults(table: "InputTable") -> None:
    """Marks as sound the rows with faults only in other cells. They may be used, so their times must be checked."""
    table.sound[:] = ~table.ragged
    for fault in table.faults:
        if (fault.field or "").startswith(("start", "end", "duration", "customer_minutes")):
            table.sound[fault.rows] = False


def _start_and_end(table: "InputTable", stated_zones: dict[str, StatedZone]) -> tuple[_Instants, _Instants]:
    """The times as they are written. An end without a date is on the day of the start, or on the next."""
    start, end = _instants(table, "start"), _instants(table, "end")
    table.complain(table.sound & np.isnan(start.day), start.field, "a start is needed")
    lacks_date = np.isnan(end.day) & ~np.isnan(end.clock_s)
    end.day[lacks_date] = (start.day + (end.clock_s < start.clock_s))[lacks_date]
    for name, instants in (("start", start), ("end", end)):
        if name in stated_zones:
            lacks = np.isnan(instants.offset_s)
            ahead_s = offsets_s(table, name, stated_zones[name], instants.day, instants.clock_s, lacks)
            instants.offset_s[lacks] = ahead_s[lacks]
    return start, end


def _check_completeness(
    table: "InputTable", start: _Instants, end: _Instants, stated: _StatedDuration, has_times: Flags, zone: str | None
) -> None:
    has_end = ~np.isnan(end.day)
    lacks_duration = table.sound & np.isnan(stated.duration_s) & ~table.given("customer_minutes")
    table.complain(lacks_duration & ~has_end, end.field, "an end or a duration is needed")
    table.complain(lacks_duration & has_end & ~has_times, None, "its start and its end each need a time of day")
    if zone is None:
        lopsided = table.sound & has_times & (np.isnan(start.offset_s) != np.isnan(end.offset_s))
        table.complain(lopsided, None, "only one of its start and end has an offset from UTC; give 'time_zone'")


def _elapsed(
    table: "InputTable",
    start: _Instants,
    end: _Instants,
    stated: _StatedDuration,
    has_times: Flags,
    zone: str | None,
    repeated_hour: RepeatedHour | None,
) -> tuple[Floats, Floats, Flags]:
    """The start in UTC, the seconds from it to the end, and the rows for which `repeated_hour` decides those.

    A time in the hour that the clock repeats can be two instants. A stated duration tells which is meant.
    """
    first_start, last_start = _in_utc(table, start, zone)
    first_end, last_end = _in_utc(table, end, zone)
    shortest_s = longest_s = np.where(has_times, last_end - first_start, np.nan)
    table.complain(table.sound & (longest_s < 0), end.field, "it ends before it starts")
    if not zone:
        return first_start, longest_s, np.zeros(len(table), dtype=bool)
    for ended_s, began_s in ((first_end, first_start), (last_end, last_start), (first_end, last_start)):
        candidate_s = ended_s - began_s
        shortest_s = np.where((candidate_s >= 0) & (candidate_s < shortest_s), candidate_s, shortest_s)
    in_doubt = table.sound & (shortest_s < longest_s) & np.isnan(stated.duration_s)
    if repeated_hour is None:
        settle = "write repeated_hour: shortest or repeated_hour: longest"
        table.refuse_doubt(in_doubt, None, lambda row: f"it starts or ends in an hour that the clock repeats; {settle}")
    takes_longest = (stated.duration_s > (shortest_s + longest_s) / 2) | (in_doubt & (repeated_hour == "longest"))
    return first_start, np.where(takes_longest, longest_s, shortest_s), in_doubt


def _instants(table: "InputTable", name: str) -> _Instants:
    """The start or the end of each row, from whichever fields of a date and of a time of day are given."""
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


def _stated_duration(table: "InputTable") -> _StatedDuration:
    nothing = np.broadcast_to(np.nan, len(table))
    minutes, hours = (
        _StatedDuration(unit_s * table.numbers(name), np.maximum(2 * unit_s * table.rounding(name), 1.0))
        if table.has(name)
        else _StatedDuration(nothing, nothing)
        for name, unit_s in (("duration_min", 60), ("duration_h", 3600))
    )
    if not (table.has("duration_min") and table.has("duration_h")):
        return minutes if table.has("duration_min") else hours
    apart_s = np.abs(minutes.duration_s - hours.duration_s)
    table.complain(apart_s > _ROUNDING_OF_HOURS_S, "duration_h", "contradicts 'duration_min'")
    by_hours = np.isnan(minutes.duration_s) | _adds_digits(hours.step_s, apart_s, minutes.step_s)
    return _StatedDuration._make(np.where(by_hours, *pair) for pair in zip(hours, minutes, strict=True))


def _adds_digits(step_s: Floats, apart_s: Floats, other_step_s: Floats | float) -> Flags:
    """Whether a figure is no mere rounding of another, while the other may be a rounding of it."""
    apart_s = np.round(apart_s, 3)
    return (np.round(step_s, 3) <= apart_s) & (apart_s < other_step_s)


def _in_utc(table: "InputTable", instants: _Instants, zone: str | None) -> tuple[Floats, Floats]:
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


def _more_precise(table: "InputTable", stated: _StatedDuration, elapsed_s: Floats, to_the_minute: Flags) -> Floats:
    """The time from start to end, unless a stated duration has the seconds that they lack. The two must agree."""
    stated_s, apart_s = stated.duration_s, np.abs(stated.duration_s - elapsed_s)
    table.complain(
        table.sound & (apart_s > np.where(table.given("duration_min"), _ROUNDING_S, _ROUNDING_OF_HOURS_S) + 1e-3),
        None,
        lambda row: (
            f"its duration is {stated_s[row] / 60:g} min, but its end is {elapsed_s[row] / 60:g} min after its start"
        ),
    )
    is_finer = to_the_minute & _adds_digits(stated.step_s, apart_s, _ROUNDING_S)
    return np.where(np.isnan(elapsed_s) | is_finer, stated_s, elapsed_s)


def _mean_duration(table: "InputTable", duration_s: Floats, stated_s: Floats) -> Floats:
    """The customers' mean duration. Customer minutes decide it, unless they repeat the duration with fewer digits."""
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
