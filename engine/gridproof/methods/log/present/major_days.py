"""The tables and the plot of the major event days."""

from collections.abc import Mapping

import numpy as np

from gridproof.methods.log.formulas import OF_THE_SYSTEM
from gridproof.methods.log.indices import RecordedIndices
from gridproof.methods.log.major_days import MajorDays
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Fact, Marker, Series, Table, first_rows
from gridproof.results.result import Estimate
from gridproof.systems.log.model import LogSystem, day_number, day_of

_FEWEST_DAYS_PRINTED = 5
_MOST_DAYS_PRINTED = 40


def major_day_exhibits(system: LogSystem, major: MajorDays, indices: RecordedIndices) -> Exhibits:
    facts, tables = [], []
    if major.fit:
        facts.append(Fact("α of ln(daily SAIDI in min)", major.fit.alpha))
        facts.append(Fact("β of ln(daily SAIDI in min)", major.fit.beta))
    if len(major.days):
        tables.append(_with_and_without(indices.all_days, indices.ordinary_days, system.period_h))
    if not major.daily_h.any():
        return Exhibits(facts=facts)
    return Exhibits(facts=facts, tables=[*tables, _day_table(system, major)], curves=[_daily_plot(system, major)])


def _with_and_without(all_days: Mapping[str, Estimate], ordinary: Mapping[str, Estimate], period_h: float) -> Table:
    indices = [index for index in OF_THE_SYSTEM if all_days[index].value is not None and index not in ("EENS", "ASAI")]
    columns = [
        Column("Index", list(indices)),
        Column("Unit", [printed_unit(index, period_h) for index in indices]),
        Column("All days", [all_days[index].value for index in indices], digits=7),
        Column("Without major event days", [ordinary[index].value for index in indices], digits=7),
    ]
    return Table("without-major-event-days", "Indices with and without major event days", columns)


def _day_table(system: LogSystem, major: MajorDays) -> Table:
    """Lists every day with any SAIDI. The report prints the major event days, or else the few worst days."""
    order = np.argsort(-major.daily_h, kind="stable")[: np.count_nonzero(major.daily_h)]
    count = len(major.days)
    columns = [
        Column("Day", [day_of(day_number(system.first_day) + day).isoformat() for day in order.tolist()]),
        Column("Major event day", ["yes" if rank < count else "no" for rank in range(len(order))]),
        Column("SAIDI", major.daily_h[order].tolist(), "h", 4),
    ]
    printed = min(max(count, _FEWEST_DAYS_PRINTED), _MOST_DAYS_PRINTED)
    return Table("days", "Days, worst first", columns, excerpt=first_rows(len(order), printed))


def _daily_plot(system: LogSystem, major: MajorDays) -> Curve:
    days = np.flatnonzero(major.daily_h)
    return Curve(
        "daily-saidi",
        "Daily SAIDI",
        f"Day 1 is {system.first_day}. Days without any are not shown. A day above T_MED is a major event day.",
        Axis("Day of the period"),
        Axis("SAIDI", "h", log=True),
        [Series("SAIDI", (days + 1.0).tolist(), major.daily_h[days].tolist(), "points")],
        [Marker("T_MED", major.threshold_h, "y")] if major.threshold_h else [],
    )
