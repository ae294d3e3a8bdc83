"""Where and why the interruptions arose: by cause, month, group and kind, and how long they lasted."""

from collections.abc import Iterator, Sequence

import numpy as np

from gridproof.methods.log.formulas import Sums, histories, sums_by
from gridproof.methods.log.selection import Selection
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.labels import Labels
from gridproof.results.distributions import distribution
from gridproof.results.exhibits import (
    Axis,
    Column,
    Curve,
    Distribution,
    Exhibits,
    Marker,
    Table,
    bar_chart,
    first_rows,
)
from gridproof.results.result import Estimate
from gridproof.systems.log.model import LogSystem

_PLOTTED, _PRINTED = 10, 15


def breakdowns(system: LogSystem, selection: Selection, of_groups: Sequence[Estimate]) -> Exhibits:
    records, tables, curves = system.records, [], []
    if not (records.interrupted * selection.sustained).any():
        return Exhibits()

    def sums(labels: Labels) -> Sums:
        return sums_by(labels, records, selection.sustained, selection.momentary)

    if "planned" in records.labels:
        tables.append(
            _table(system, "Kind", ["", "Unplanned", "Planned"], sums(records.labels["planned"]), np.array([1, 2]))
        )
    months = _months(system)
    if len(months.names) > 2:
        tables.append(_table(system, "Month", months.names, sums(months), np.arange(1, len(months.names))))
    if causes := records.labels.get("cause"):
        by_cause, names = sums(causes), ["(not given)", *causes.names[1:]]
        order = np.argsort(-by_cause.hours, kind="stable")
        order = order[by_cause.rows[order] > 0]
        tables.append(_table(system, "Cause", names, by_cause, order, most=_PRINTED))
        ranked = [(names[at], float(by_cause.hours[at]) / system.customers_served) for at in order[:_PLOTTED].tolist()]
        curves.append(_bars("causes", "Causes ranked", "The part of the system's SAIDI that each cause has.", ranked))
    saidi = [(each.at.partition("/")[2], each.value) for each in of_groups if each.index == "SAIDI" and each.value]
    if len(saidi) > 1:
        worst = sorted(saidi, key=lambda pair: -pair[1])[:_PLOTTED]
        curves.append(_bars("groups", "Worst groups", "The SAIDI of each group's own customers.", worst))
    tables += _repeat_tables(system, selection)
    return Exhibits(tables=tables, curves=curves, distributions=list(_durations(system, selection)))


def _months(system: LogSystem) -> Labels:
    months = np.arange(np.datetime64(system.first_day, "M"), np.datetime64(system.last_day, "M") + 1)
    first_days = months.astype("datetime64[D]").astype(np.int64)
    return Labels(("", *map(str, months)), np.searchsorted(first_days, system.records.day, side="right"))


def _table(system: LogSystem, noun: str, names: Sequence[str], sums: Sums, order: Ints, most: int = 36) -> Table:
    def column(name: str, values: Floats, unit: str, digits: int = 4) -> Column:
        return Column(name, [None if np.isnan(each) else each for each in values[order].tolist()], unit, digits)

    columns = [
        Column(noun, [names[at] for at in order.tolist()]),
        Column("Rows", sums.rows[order].astype(np.int64).tolist()),
        column("SAIFI", sums.interruptions / system.customers_served, "interruptions"),
        column("SAIDI", sums.hours / system.customers_served, "h"),
        column("Of SAIDI", 100 * sums.hours / (sums.hours.sum() or 1.0), "%", 3),
        *([] if sums.energy_mwh is None else [column("ENS", sums.energy_mwh, "MWh")]),
    ]
    title = "Planned and unplanned interruptions" if noun == "Kind" else f"Interruptions by {noun.lower()}"
    return Table(f"by-{noun.lower()}", title, columns, excerpt=first_rows(len(order), most))


def _bars(id: str, title: str, caption: str, ranked: Sequence[tuple[str, float]]) -> Curve:
    names = _told_apart([name for name, _ in ranked])
    bars = [(name, saidi_h) for name, (_, saidi_h) in zip(names, ranked, strict=True)]
    return bar_chart(id, title, caption, Axis("SAIDI", "h"), bars)


def _told_apart(names: list[str]) -> list[str]:
    """Causes are often paths such as 'Internal - Unplanned - Weather - Wind', of which an axis has room for the end."""
    ends = [name.rpartition(" - ")[2] for name in names]
    return ends if len(set(ends)) == len(ends) else names


def _repeat_tables(system: LogSystem, selection: Selection) -> Iterator[Table]:
    each = histories(system.records, selection.sustained)
    if not isinstance(each, str):
        counts = range(1, min(int(each.interruptions.max()), _PLOTTED) + 1)
        customers = [int(each.customers[each.interruptions >= count].sum()) for count in counts]
        columns = [
            Column("Interruptions, at least", list(counts)),
            Column("Customers", list(customers)),
            Column("Of all customers", [100 * number / system.customers_served for number in customers], "%", 3),
        ]
        yield Table("repeated", "Customers who were interrupted repeatedly", columns)


def _durations(system: LogSystem, selection: Selection) -> Iterator[Distribution]:
    records = system.records
    counted = selection.sustained & (records.interrupted > 0)
    seconds, places = np.unique(np.rint(3600 * records.duration_h[counted]), return_inverse=True)
    if len(seconds) > 1:
        hours, customers = seconds / 3600, np.bincount(places, records.customers[counted]).astype(np.float64)
        mean = Marker("Mean", float(np.average(hours, weights=customers)))
        axis, note = Axis("Duration", "h"), "Each counts once for every customer."
        yield distribution(
            "durations", "Duration of an interruption", axis, "interruptions", hours, customers, [mean], note
        )
