"""Where and why the interruptions arose: by cause, month, group and kind, and how long they lasted."""

from collections.abc import Iterator, Sequence

import numpy as np

from gridproof.methods.log.formulas import RecordSums, customer_totals, sums_by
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

_BARS_PLOTTED = 10
_CAUSES_PRINTED = 15
_MONTHS_PRINTED = 36
_MOST_REPEATS_LISTED = 10


def breakdowns(system: LogSystem, selection: Selection, of_groups: Sequence[Estimate]) -> Exhibits:
    """The tables and plots by kind, month, cause, group and customer, as far as the log has those fields."""
    if not (system.records.interrupted * selection.sustained).any():
        return Exhibits()
    return Exhibits().extended(
        _by_kind(system, selection),
        _by_month(system, selection),
        _by_cause(system, selection),
        _worst_groups(of_groups),
        _repeated_interruptions(system, selection),
    )


def duration_plots(system: LogSystem, selection: Selection) -> Iterator[Distribution]:
    """The distribution of the durations, unless all interruptions last equally long."""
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


def _by_kind(system: LogSystem, selection: Selection) -> Exhibits:
    if "planned" not in system.records.labels:
        return Exhibits()
    sums = sums_by(system.records.labels["planned"], system.records, selection)
    columns = _columns(system, "Kind", ["", "Unplanned", "Planned"], sums, np.array([1, 2]))
    return Exhibits(tables=[Table("by-kind", "Planned and unplanned interruptions", columns)])


def _by_month(system: LogSystem, selection: Selection) -> Exhibits:
    months = np.arange(np.datetime64(system.first_day, "M"), np.datetime64(system.last_day, "M") + 1)
    if len(months) < 2:
        return Exhibits()
    first_days = months.astype("datetime64[D]").astype(np.int64)
    labels = Labels(("", *map(str, months)), np.searchsorted(first_days, system.records.day, side="right"))
    sums = sums_by(labels, system.records, selection)
    columns = _columns(system, "Month", labels.names, sums, np.arange(1, len(labels.names)))
    excerpt = first_rows(len(months), _MONTHS_PRINTED)
    return Exhibits(tables=[Table("by-month", "Interruptions by month", columns, excerpt=excerpt)])


def _by_cause(system: LogSystem, selection: Selection) -> Exhibits:
    causes = system.records.labels.get("cause")
    if not causes:
        return Exhibits()
    sums, names = sums_by(causes, system.records, selection), ["(not given)", *causes.names[1:]]
    order = np.argsort(-sums.hours, kind="stable")
    order = order[sums.rows[order] > 0]
    columns = _columns(system, "Cause", names, sums, order)
    ranked = [(names[at], float(sums.hours[at]) / system.customers_served) for at in order[:_BARS_PLOTTED].tolist()]
    return Exhibits(
        tables=[Table("by-cause", "Interruptions by cause", columns, excerpt=first_rows(len(order), _CAUSES_PRINTED))],
        curves=[_bars("causes", "Causes ranked", "The part of the system's SAIDI that each cause has.", ranked)],
    )


def _worst_groups(of_groups: Sequence[Estimate]) -> Exhibits:
    saidi = [(each.at.partition("/")[2], each.value) for each in of_groups if each.index == "SAIDI" and each.value]
    if len(saidi) < 2:
        return Exhibits()
    worst = sorted(saidi, key=lambda pair: -pair[1])[:_BARS_PLOTTED]
    return Exhibits(curves=[_bars("groups", "Worst groups", "The SAIDI of each group's own customers.", worst)])


def _repeated_interruptions(system: LogSystem, selection: Selection) -> Exhibits:
    totals = customer_totals(system.records, selection.sustained)
    if isinstance(totals, str):
        return Exhibits()
    counts = range(1, min(int(totals.interruptions.max()), _MOST_REPEATS_LISTED) + 1)
    customers = [int(totals.customers[totals.interruptions >= count].sum()) for count in counts]
    columns = [
        Column("Interruptions, at least", list(counts)),
        Column("Customers", list(customers)),
        Column("Of all customers", [100 * number / system.customers_served for number in customers], "%", 3),
    ]
    return Exhibits(tables=[Table("repeated", "Customers who were interrupted repeatedly", columns)])


def _columns(system: LogSystem, heading: str, names: Sequence[str], sums: RecordSums, order: Ints) -> list[Column]:
    """The columns that all breakdowns have, with a row for each label in `order`."""

    def column(name: str, values: Floats, unit: str, digits: int = 4) -> Column:
        return Column(name, [None if np.isnan(each) else each for each in values[order].tolist()], unit, digits)

    columns = [
        Column(heading, [names[at] for at in order.tolist()]),
        Column("Rows", sums.rows[order].astype(np.int64).tolist()),
        column("SAIFI", sums.interruptions / system.customers_served, "interruptions"),
        column("SAIDI", sums.hours / system.customers_served, "h"),
        column("Of SAIDI", 100 * sums.hours / (sums.hours.sum() or 1.0), "%", 3),
    ]
    if sums.energy_mwh is not None:
        columns.append(column("ENS", sums.energy_mwh, "MWh"))
    return columns


def _bars(id: str, title: str, caption: str, ranked: Sequence[tuple[str, float]]) -> Curve:
    names = _told_apart([name for name, _ in ranked])
    bars = [(name, saidi_h) for name, (_, saidi_h) in zip(names, ranked, strict=True)]
    return bar_chart(id, title, caption, Axis("SAIDI", "h"), bars)


def _told_apart(names: list[str]) -> list[str]:
    """Causes are often paths such as 'Internal - Unplanned - Weather - Wind', of which an axis has room for the end."""
    ends = [name.rpartition(" - ")[2] for name in names]
    return ends if len(set(ends)) == len(ends) else names
