"""Major event days by the 2.5 beta rule."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from gridproof.methods.log.selection import Rules, Selection
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.results.exhibits import Axis, Column, Curve, Fact, Marker, Series, Table, first_rows
from gridproof.systems.log.model import LogSystem, day_number, day_of
from gridproof.wording import counted

NO_THRESHOLD = "Fewer than two days have any SAIDI, so there is no threshold of a major event day."
_HISTORY_YEARS = 5
_LEAST_HISTORY_DAYS = 30
"""A few days that spill over from before the period are no history."""


@dataclass(frozen=True)
class MajorDays:
    daily_h: Floats
    """The SAIDI of each day of the period."""
    threshold_h: float | None
    facts: list[Fact]
    assumptions: list[str]
    warnings: list[str]

    @property
    def days(self) -> Ints:
        return np.flatnonzero(self.daily_h > (self.threshold_h or math.inf) * (1 + 1e-12))


def major_days(system: LogSystem, options: Rules, selection: Selection) -> MajorDays:
    daily_h = _daily_saidi(system, selection.sustained, system.first_day, system.days)
    if options.t_med_min is not None:
        return MajorDays(daily_h, options.t_med_min / 60, [], ["T_MED is given in the scenario."], [])
    first = system.first_day
    since = date(first.year - _HISTORY_YEARS, first.month, 1) + timedelta(days=first.day - 1)
    earlier_h = _daily_saidi(system, selection.earlier, since, (first - since).days)
    has_history = np.count_nonzero(earlier_h) >= _LEAST_HISTORY_DAYS
    history_h = earlier_h if has_history else daily_h
    logarithms = np.log(60 * history_h[history_h > 0])
    if len(logarithms) < 2:
        return MajorDays(daily_h, None, [], [], [])
    alpha, beta = float(logarithms.mean()), float(logarithms.std(ddof=1))
    days = f"the {counted(len(logarithms), 'day')} with any SAIDI"
    if has_history:
        oldest = since + timedelta(days=int(np.flatnonzero(earlier_h)[0]))
        assumptions = [f"T_MED rests on {days} from {oldest} until the period begins, with the period's customers."]
        warnings = []
    else:
        assumptions = []
        warnings = [
            f"T_MED rests on {days} in the period itself, as the log has fewer than {_LEAST_HISTORY_DAYS} such days in "
            f"the {_HISTORY_YEARS} years before it. Add earlier records, or give 't_med_min'."
        ]
    facts = [Fact("α of ln(daily SAIDI in min)", alpha), Fact("β of ln(daily SAIDI in min)", beta)]
    return MajorDays(daily_h, math.exp(alpha + 2.5 * beta) / 60, facts, assumptions, warnings)


def _daily_saidi(system: LogSystem, chosen: Flags, first: date, days: int) -> Floats:
    records, start = system.records, day_number(first)
    chosen = chosen & (records.day >= start)
    hours = records.interrupted[chosen] * records.duration_h[chosen]
    return np.bincount(records.day[chosen] - start, hours, days) / system.customers_served


def daily_plots(system: LogSystem, major: MajorDays) -> Iterator[Curve]:
    days = np.flatnonzero(major.daily_h)
    if len(days):
        yield Curve(
            "daily-saidi",
            "Daily SAIDI",
            f"Day 1 is {system.first_day}. Days without any are not shown. A day above T_MED is a major event day.",
            Axis("Day of the period"),
            Axis("SAIDI", "h", log=True),
            [Series("SAIDI", (days + 1.0).tolist(), major.daily_h[days].tolist(), "points")],
            [Marker("T_MED", major.threshold_h, "y")] if major.threshold_h else [],
        )


def day_tables(system: LogSystem, major: MajorDays) -> Iterator[Table]:
    """The major event days, and the worst of the others up to five days in all."""
    order = np.argsort(-major.daily_h, kind="stable")[: np.count_nonzero(major.daily_h)]
    count = len(major.days)
    columns = [
        Column("Day", [day_of(day_number(system.first_day) + day).isoformat() for day in order.tolist()]),
        Column("Major event day", ["yes" if rank < count else "no" for rank in range(len(order))]),
        Column("SAIDI", major.daily_h[order].tolist(), "h", 4),
    ]
    if len(order):
        yield Table("days", "Days, worst first", columns, excerpt=first_rows(len(order), min(max(count, 5), 40)))
