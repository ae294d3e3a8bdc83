"""Which records count, and the account of all others."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from pydantic import Field

from gridproof.methods.method import FromMethod, Objection
from gridproof.methods.options import Options, Positive, Whole
from gridproof.methods.row_filters import Several
from gridproof.methods.sustained import Sustained
from gridproof.numerics.arrays import Flags
from gridproof.numerics.labels import Labels
from gridproof.results.exhibits import Column, Table
from gridproof.systems.log import LogSystem
from gridproof.wording import quoted, suggestion


class Rules(Options):
    sustained: Sustained
    """The threshold of a sustained interruption: {over_min: 5} or {at_least_min: 3}."""
    count_only: dict[str, Several] = Field(default_factory=dict)
    """Count just the rows whose column has this value, or one of these. Any column of the file may be named."""
    exclude: dict[str, Several] = Field(default_factory=dict)
    """Leave out the rows whose column has this value, or one of these."""
    t_med_min: Positive | None = None
    """The daily SAIDI above which a day is a major event day; by default from the 2.5 beta rule."""
    cemi_interruptions: Annotated[Whole, Field(ge=1, le=10**6)] = 3
    """CEMI counts the customers with this many interruptions or more."""
    celid_single_h: Positive = 4.0
    """CELID_S counts the customers with one interruption that is this long or longer."""
    celid_total_h: Positive = 6.0
    """CELID_T counts the customers whose interruptions add up to this or more."""
    customers_affected: Annotated[Whole, Field(ge=1, le=10**10)] | None = None
    """The different customers in the counted interruptions, if that is known from outside the log."""
    predicted: FromMethod | None = None
    """A forecast for the same network, to set beside the record."""

    @property
    def basis(self) -> str:
        """Tells the results of different rules apart, which are not meant to agree."""
        others = self.model_dump(exclude={"sustained", "predicted"}, exclude_defaults=True)
        return "; ".join([self.sustained.words, *(f"{key}: {value}" for key, value in others.items())]).replace("'", "")


@dataclass(frozen=True)
class Selection:
    """Flags by record. All three leave out what the rules exclude."""

    sustained: Flags
    momentary: Flags
    earlier: Flags
    """Sustained, and begun before the period."""
    account: Table


def select(system: LogSystem, options: Rules) -> Selection:
    records, day = system.records, system.day_of_period
    is_long, excluded = options.sustained.includes(records.duration_h), dict(_exclusions(system, options))
    fates = {
        "Began before the period": day < 0,
        "Began after the period": day >= system.days,
        **excluded,
        "Momentary: counted in MAIFI alone": ~is_long,
        "Sustained, with no number of customers: counted in energy alone": np.isnan(records.customers),
        f"Sustained ({options.sustained.words}): counted": is_long,
    }
    allowed = ~np.logical_or.reduce([np.zeros(len(records), dtype=bool), *excluded.values()])
    inside = allowed & (day >= 0) & (day < system.days)
    return Selection(inside & is_long, inside & ~is_long, allowed & is_long & (day < 0), _account(system, fates))


def _account(system: LogSystem, fates: dict[str, Flags]) -> Table:
    """Each row stands under the first fate that it meets."""
    records = system.records
    lines: list[tuple[str, int, int | None, float | None]] = [
        (reason, count, None, None) for reason, count in system.rows_set_aside.items() if count
    ]
    left, customers = np.ones(len(records), dtype=bool), records.interrupted
    for fate, flags in fates.items():
        met, left = left & flags, left & ~flags
        if met.any() or fate.startswith("Excluded"):
            hours = float((customers[met] * records.duration_h[met]).sum())
            lines.append((fate, int(met.sum()), int(customers[met].sum()), hours))
    lines.append(("All rows", sum(line[1] for line in lines), None, None))
    headers = (("Fate", ""), ("Rows", ""), ("Customers interrupted", ""), ("Time without supply", "customer h"))
    columns = [
        Column(name, list(values), unit) for (name, unit), values in zip(headers, zip(*lines, strict=True), strict=True)
    ]
    return Table("rows", "What became of each row", columns, "A row stands under the first rule that applies to it.")


def _rules(system: LogSystem, options: Rules) -> Iterator[tuple[str, str, Labels | None, list[str]]]:
    """The key, the column's name, the column and the values of each rule."""
    columns = system.records.labels
    folded = {name.casefold(): labels for name, labels in columns.items()}
    for key, rules in (("count_only", options.count_only), ("exclude", options.exclude)):
        for name, values in rules.items():
            yield (
                key,
                name,
                columns.get(name) or folded.get(name.casefold()),
                [(value or "").strip() for value in values],
            )


def _exclusions(system: LogSystem, options: Rules) -> Iterator[tuple[str, Flags]]:
    for key, name, column, values in _rules(system, options):
        assert column is not None
        verb, matches = "is" if key == "exclude" else "is not", column.is_in(values)
        yield f"Excluded: {name} {verb} {quoted(values, 12, 'or')}", matches if key == "exclude" else ~matches


def unmatched_warnings(system: LogSystem, options: Rules) -> Iterator[str]:
    for key, name, column, values in _rules(system, options):
        assert column is not None
        for value in (value for value in values if value not in column.names):
            yield f"'{key}' names '{value}', but no row has that in '{name}'{suggestion(value, column.names[1:])}"


def objections(system: LogSystem, options: Rules) -> Iterator[Objection]:
    for key, name, column, values in _rules(system, options):
        if column is None:
            hint = suggestion(name, system.records.labels)
            yield Objection(f"the log has no column '{name}' with a short list of values{hint}", key)
        elif key == "count_only" and not set(values) & set(column.names):
            hint = suggestion(values[0] if values else "", column.names[1:])
            yield Objection(f"no row has {quoted(values, joint='or') or 'any value'} in '{name}'{hint}", key)
    has_ids = system.records.customer is not None
    for key in ("cemi_interruptions", "celid_single_h", "celid_total_h"):
        if key in options.model_fields_set and not has_ids:
            yield Objection(f"'{key}' needs the field 'customer_id' in the records", key)
    if options.customers_affected and has_ids:
        yield Objection("'customers_affected' follows from 'customer_id'; leave it out", "customers_affected")
    elif (options.customers_affected or 0) > system.customers_served:
        yield Objection("'customers_affected' is above the customers served", "customers_affected")
