"""A log in brief: its period, its customers, and the rows that could not be used."""

import numpy as np

from gridproof.results.exhibits import Axis, Column, Curve, Fact, Series, Table, first_rows
from gridproof.results.result import SystemSummary
from gridproof.systems.log.model import LogSystem

_PRINTED = 10


def summarise(system: LogSystem) -> SystemSummary:
    return SystemSummary(
        facts=_facts(system),
        tables=_unusable_tables(system),
        curves=[_records_plot(system)],
        assumptions=list(system.assumptions),
        warnings=list(system.warnings),
    )


def _facts(system: LogSystem) -> list[Fact]:
    optional = [
        Fact("Groups", len(system.group_customers) or None),
        Fact("Connected load", system.kva_served, "kVA"),
        Fact("Demanded energy", system.demand_mwh, "MWh"),
    ]
    return [
        Fact("First day", system.first_day.isoformat()),
        Fact("Last day", system.last_day.isoformat()),
        Fact("Period", system.period_h, "h"),
        Fact("Customers served", round(system.customers_served)),
        *(fact for fact in optional if fact.value is not None),
        Fact("Rows", len(system.records) + sum(system.rows_set_aside.values())),
        Fact("Rows with faults", len(system.unusable)),
    ]


def _unusable_tables(system: LogSystem) -> list[Table]:
    rows = system.unusable
    columns = [
        Column("Row", [each.row for each in rows]),
        Column("Column", [each.column for each in rows]),
        Column("Fault", [each.reason for each in rows]),
        Column("Customers", [each.customers for each in rows]),
        Column("Still counts in", [each.counts_in or "nothing" for each in rows]),
    ]
    excerpt = first_rows(len(rows), _PRINTED)
    title = "Unusable rows, most customers first"
    return [Table("unusable-rows", title, columns, excerpt=excerpt, always_csv=True)] if rows else []


def _records_plot(system: LogSystem) -> Curve:
    day = system.day_of_period
    counts = np.bincount(day[(day >= 0) & (day < system.days)], minlength=system.days).astype(float).tolist()
    return Curve(
        "records-by-day",
        "Records by day",
        f"Day 1 is {system.first_day}. A long run of days without any may be a gap in the log.",
        Axis("Day of the period"),
        Axis("Records"),
        [Series("Records", [day + 0.5 for day in range(system.days + 1)], [*counts, counts[-1]], "steps")],
    )
