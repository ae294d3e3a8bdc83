"""The account of every row of a log: which rows count, and why the others do not."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gridproof.methods.log.filters import Filter
from gridproof.methods.log.options import Rules
from gridproof.methods.log.selection import Selection
from gridproof.numerics.arrays import Flags
from gridproof.results.counted import Counted
from gridproof.results.exhibits import Column, Table
from gridproof.systems.log.model import NOT_SELECTED, LogSystem
from gridproof.wording import counted, grouped, quoted

_PLANNED_WORK = "planned work"


class _Tally(NamedTuple):
    reason: str
    rows: int
    customers: int | None = None
    customer_hours: float | None = None

    @property
    def words(self) -> str:
        hours = self.customer_hours or 0.0
        return f"{self.reason} ({counted(self.rows, 'row')}, {grouped(hours, int(0 < hours < 10))} customer hours)"


def fate_table(system: LogSystem, options: Rules, selection: Selection) -> Table:
    """The rows, customers and customer hours under each fate that a row can meet."""
    day = system.day_of_period
    fates = {
        "Began before the period": day < 0,
        "Began after the period": day >= system.days,
        **{f"Excluded: {_condition(rule)}": flags for rule, flags in selection.excluded},
        "Momentary: counted in MAIFI alone": ~selection.is_long,
        "Sustained, with no number of customers: counted in energy alone": np.isnan(system.records.customers),
        f"Sustained ({options.sustained.words}): counted": selection.is_long,
    }
    lines = [_Tally(reason, count) for reason, count in system.rows_set_aside.items() if count]
    lines += [each for each in _tallies(system, fates.items()) if each.rows or each.reason.startswith("Excluded")]
    lines.append(_Tally("All rows", sum(line.rows for line in lines)))
    columns = [
        Column("Fate", [line.reason for line in lines]),
        Column("Rows", [line.rows for line in lines]),
        Column("Customers interrupted", [line.customers for line in lines]),
        Column("Time without supply", [line.customer_hours for line in lines], "customer h"),
    ]
    return Table("rows", "What became of each row", columns, "A row stands under the first rule that applies to it.")


def exclusions(system: LogSystem, options: Rules, selection: Selection) -> list[str]:
    """What the rules keep out of the period's indices, in words for the first page of the report."""
    phrases = []
    if unselected := system.rows_set_aside[NOT_SELECTED]:
        phrases.append(f"{counted(unselected, 'row')} of the file that 'where' does not select")
    reasons = [(_left_out(system, rule), flags & selection.in_period) for rule, flags in selection.excluded]
    if selection.momentary.any():
        short = f"interruptions that do not last {options.sustained.words}, which count in MAIFI alone"
        reasons.append((short, selection.momentary))
    return phrases + [each.words for each in _tallies(system, reasons)]


def rules_applied(system: LogSystem, options: Rules, selection: Selection) -> Counted:
    """The rules, for a method that takes this result as its `supply`.

    A filter is not among them if it drops no sustained interruption, or if it only chooses the groups.
    """
    left_out = [
        _left_out(system, rule)
        for rule, flags in selection.excluded
        if rule.column != "group" and (flags & selection.in_period & selection.is_long).any()
    ]
    rules = Counted(
        shortest_s=options.sustained.shortest_s,
        threshold=options.sustained.words,
        other_rules=[words for words in left_out if words != _PLANNED_WORK],
    )
    planned = system.records.labels.get("planned")
    if planned is not None and (planned.is_in(["true"]) & selection.sustained).any():
        return replace(rules, planned="included")
    return replace(rules, planned="left out") if _PLANNED_WORK in left_out else rules


def _tallies(system: LogSystem, reasons: Iterable[tuple[str, Flags]]) -> Iterator[_Tally]:
    """Adds up the rows under each reason. A row stands under the first reason that it meets."""
    records = system.records
    left, customers = np.ones(len(records), dtype=bool), records.interrupted
    for reason, flags in reasons:
        met, left = left & flags, left & ~flags
        hours = float((customers[met] * records.duration_h[met]).sum())
        yield _Tally(reason, int(met.sum()), int(customers[met].sum()), hours)


def _condition(rule: Filter) -> str:
    """What is true of the rows that a rule leaves out, such as "cause is 'Storm'"."""
    verb = "is" if rule.key == "exclude" else "is not"
    return f"{rule.name} {verb} {quoted(rule.values, len(rule.values), 'or')}"


def _left_out(system: LogSystem, rule: Filter) -> str:
    """A name for the rows that a rule leaves out."""
    planned = system.records.labels.get("planned")
    meanings = {value if labels is planned else "" for labels, value in rule.sought(system)}
    if meanings not in ({"true"}, {"false"}):
        return f"rows whose {_condition(rule)}"
    drops_planned = ("true" in meanings) == (rule.key == "exclude")
    return _PLANNED_WORK if drops_planned else "unplanned interruptions"
