"""Which records count, and the account of all others."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from gridproof.methods.contract import FromMethod, Objection
from gridproof.methods.options import Options, Positive, Whole
from gridproof.methods.row_filters import Several
from gridproof.methods.spelling import Twins, plain, twin_warnings, twins_of
from gridproof.methods.sustained import Sustained
from gridproof.numerics.arrays import Flags
from gridproof.numerics.labels import Labels
from gridproof.results.counted import Counted
from gridproof.results.exhibits import Column, Table
from gridproof.systems.log.model import NOT_SELECTED, PLANNED_AS_WRITTEN, PLANNED_WORDS, LogSystem
from gridproof.wording import counted, grouped, quoted, suggestion

FIELDS = ("group", "cause", "planned")
"""Those that rules can name."""
_PLANNED_WORK = "planned work"


class Rules(Options):
    sustained: Sustained
    """The threshold of a sustained interruption: {over_min: 5} or {at_least_min: 3}."""
    count_only: dict[str, Several] = Field(default_factory=dict)
    """Count just the rows whose column has this value, or one of these. Any column of the file may be named."""
    exclude: dict[str, Several] = Field(default_factory=dict)
    """Leave out the rows whose column has this value, or one of these."""
    exact_spelling: bool = False
    """Whether those two take values that differ only in spelling, such as Storm and STORM, as different."""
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
    exclusions: list[str]
    """In words: what the rules keep out of the period's indices."""
    rules: Counted
    """The same, for a method that builds on the result."""


def select(system: LogSystem, options: Rules) -> Selection:
    records, day = system.records, system.day_of_period
    is_long = options.sustained.includes(records.duration_h)
    excluded = [(rule, rule.excludes(system)) for rule in filters(system, options)]
    fates = {
        "Began before the period": day < 0,
        "Began after the period": day >= system.days,
        **{f"Excluded: {rule.condition}": flags for rule, flags in excluded},
        "Momentary: counted in MAIFI alone": ~is_long,
        "Sustained, with no number of customers: counted in energy alone": np.isnan(records.customers),
        f"Sustained ({options.sustained.words}): counted": is_long,
    }
    allowed = ~np.logical_or.reduce([np.zeros(len(records), dtype=bool), *(flags for _, flags in excluded)])
    in_period = (day >= 0) & (day < system.days)
    inside, earlier = allowed & in_period, allowed & is_long & (day < 0)
    reasons = [(rule.left_out(system), flags & in_period) for rule, flags in excluded]
    if (inside & ~is_long).any():
        short = f"interruptions that do not last {options.sustained.words}, which count in MAIFI alone"
        reasons.append((short, inside & ~is_long))
    exclusions = [*_unread(system), *(each.words for each in _tallies(system, reasons))]
    rules = _rules(system, options, inside & is_long, [(rule, flags & in_period & is_long) for rule, flags in excluded])
    return Selection(inside & is_long, inside & ~is_long, earlier, _account(system, fates), exclusions, rules)


def _rules(system: LogSystem, options: Rules, sustained: Flags, excluded: list[tuple["Filter", Flags]]) -> Counted:
    """A filter that drops no sustained interruption is no rule, nor is one that only chooses the groups."""
    left_out = [rule.left_out(system) for rule, flags in excluded if flags.any() and rule.column != "group"]
    rules = Counted(
        shortest_s=options.sustained.shortest_s,
        threshold=options.sustained.words,
        other_rules=[words for words in left_out if words != _PLANNED_WORK],
    )
    planned = system.records.labels.get("planned")
    if planned is not None and (planned.is_in(["true"]) & sustained).any():
        return replace(rules, planned="included")
    return replace(rules, planned="left out") if _PLANNED_WORK in left_out else rules


def _unread(system: LogSystem) -> list[str]:
    count = system.rows_set_aside[NOT_SELECTED]
    return [f"{counted(count, 'row')} of the file that 'where' does not select"] if count else []


class _Tally(NamedTuple):
    reason: str
    rows: int
    customers: int | None = None
    customer_hours: float | None = None

    @property
    def words(self) -> str:
        hours = self.customer_hours or 0.0
        return f"{self.reason} ({counted(self.rows, 'row')}, {grouped(hours, int(0 < hours < 10))} customer hours)"


def _tallies(system: LogSystem, reasons: Iterable[tuple[str, Flags]]) -> Iterator[_Tally]:
    """Each row stands under the first reason that it meets."""
    records = system.records
    left, customers = np.ones(len(records), dtype=bool), records.interrupted
    for reason, flags in reasons:
        met, left = left & flags, left & ~flags
        hours = float((customers[met] * records.duration_h[met]).sum())
        yield _Tally(reason, int(met.sum()), int(customers[met].sum()), hours)


def _account(system: LogSystem, fates: dict[str, Flags]) -> Table:
    lines = [_Tally(reason, count) for reason, count in system.rows_set_aside.items() if count]
    lines += [each for each in _tallies(system, fates.items()) if each.rows or each.reason.startswith("Excluded")]
    lines.append(_Tally("All rows", sum(line.rows for line in lines)))
    headers = (("Fate", ""), ("Rows", ""), ("Customers interrupted", ""), ("Time without supply", "customer h"))
    columns = [
        Column(name, list(values), unit) for (name, unit), values in zip(headers, zip(*lines, strict=True), strict=True)
    ]
    return Table("rows", "What became of each row", columns, "A row stands under the first rule that applies to it.")


class Filter(NamedTuple):
    """One column of `count_only` or `exclude`."""

    key: str
    name: str
    """As the rule spells it."""
    column: str | None
    """Its key among the labels of the records; the field's name if it is a field."""
    values: list[str]
    twins: list[Twins]
    """The other spellings of those values in the column."""

    @property
    def spellings(self) -> list[str]:
        """The values, with the other spellings that are taken for them."""
        return list(dict.fromkeys([*self.values, *(name for each in self.twins for name in each.taken)]))

    def excludes(self, system: LogSystem) -> Flags:
        matches = np.zeros(len(system.records), dtype=bool)
        for labels, value in self.sought(system):
            matches |= labels.is_in([value])
        return matches if self.key == "exclude" else ~matches

    @property
    def condition(self) -> str:
        """That of the rows which it leaves out."""
        return (
            f"{self.name} {'is' if self.key == 'exclude' else 'is not'} {quoted(self.values, len(self.values), 'or')}"
        )

    def left_out(self, system: LogSystem) -> str:
        meanings = {
            value if labels is system.records.labels.get("planned") else "" for labels, value in self.sought(system)
        }
        if meanings in ({"true"}, {"false"}):
            return _PLANNED_WORK if ("true" in meanings) == (self.key == "exclude") else "unplanned interruptions"
        return f"rows whose {self.condition}"

    def sought(self, system: LogSystem) -> Iterator[tuple[Labels, str]]:
        """Where to look for each value, and for what. In `planned`, all the words for yes are one."""
        assert self.column is not None
        labels = system.records.labels
        for value in self.spellings:
            if self.column != "planned":
                yield labels[self.column], value
                continue
            written, meaning = labels[PLANNED_AS_WRITTEN], PLANNED_WORDS.get(plain(value))
            is_own = meaning is None or (system.has_planned_values and value in written.names)
            yield (written, value) if is_own else (labels["planned"], str(meaning).lower())


def filters(system: LogSystem, options: Rules) -> Iterator[Filter]:
    columns = {name: name for name in system.records.labels}
    columns |= {header: name for name, header in system.headers.items() if name in columns and header not in FIELDS}
    folded = {name.casefold(): column for name, column in columns.items()}
    for key, rules in (("count_only", options.count_only), ("exclude", options.exclude)):
        for name, values in rules.items():
            column = columns.get(name) or folded.get(name.casefold())
            wanted = [(value or "").strip() for value in values]
            twins = [] if column is None or options.exact_spelling else _twins(system, column, wanted)
            yield Filter(key, name, column, wanted, twins)


def _twins(system: LogSystem, column: str, values: list[str]) -> list[Twins]:
    labels = system.records.labels
    if column == "group":
        return list(twins_of(values, sorted({*labels[column].names, *system.group_customers}), are_ids=True))
    if column != "planned":
        return list(twins_of(values, labels[column].names))
    names = labels[PLANNED_AS_WRITTEN].names
    own = [
        value for value in values if plain(value) not in PLANNED_WORDS or (system.has_planned_values and value in names)
    ]
    return list(twins_of(own, names))


def _unmatched(system: LogSystem, rule: Filter) -> list[tuple[str, str]]:
    """Each value that no row has, with a suggestion. A declared group may have no row."""
    known = system.group_customers if rule.column == "group" else {}
    sought = list(rule.sought(system))
    found = {plain(value) for labels, value in sought if value in labels.names or value in known}
    respelt = {each.value for each in rule.twins if each.taken}
    return [
        (value, suggestion(value, labels.names[1:]))
        for labels, value in sought
        if value not in labels.names and value not in known and value not in respelt
        if not (plain(value) in found and len(rule.values) > 1)
    ]


def unmatched_warnings(system: LogSystem, options: Rules) -> Iterator[str]:
    for rule in filters(system, options):
        yield from twin_warnings(rule.key, rule.name, rule.twins)
        for value, hint in _unmatched(system, rule):
            yield f"'{rule.key}' names '{value}', but no row has that in '{rule.name}'{hint}"
        if missed := _empty_steps(system, rule):
            yield (
                f"'{rule.key}' does not take {counted(missed, 'row')} in which '{rule.name}' is empty, although it "
                "takes another row of the same event. A merged cell leaves such gaps when a sheet is saved as text. "
                "Fill in every row, or read the workbook itself."
            )


def _empty_steps(system: LogSystem, rule: Filter) -> int:
    """How many rows have no value in the rule's column, while another row of their event has one that it names."""
    event = system.records.event
    if event is None or rule.column is None:
        return 0
    is_empty = system.records.labels[PLANNED_AS_WRITTEN if rule.column == "planned" else rule.column].codes == 0
    is_named = rule.excludes(system) == (rule.key == "exclude")
    missed = is_empty & ~is_named & (event > 0)
    return int(np.isin(event[missed], event[is_named]).sum())


def objections(system: LogSystem, options: Rules) -> Iterator[Objection]:
    for rule in filters(system, options):
        key, name, column, values, _ = rule
        if column is None:
            hint = suggestion(name, (each for each in system.records.labels if each != PLANNED_AS_WRITTEN))
            yield Objection(f"the log has no column '{name}' with a short list of values{hint}", key)
        elif key == "count_only" and len(unmatched := _unmatched(system, rule)) == len(values):
            hint = unmatched[0][1] if unmatched else ""
            yield Objection(f"no row has {quoted(values, joint='or') or 'any value'} in '{name}'{hint}", key)
    has_ids = system.records.customer is not None
    for key in ("cemi_interruptions", "celid_single_h", "celid_total_h"):
        if key in options.model_fields_set and not has_ids:
            yield Objection(f"'{key}' needs the field 'customer_id' in the records", key)
    if options.customers_affected and has_ids:
        yield Objection("'customers_affected' follows from 'customer_id'; leave it out", "customers_affected")
    elif (options.customers_affected or 0) > system.customers_served:
        yield Objection("'customers_affected' is above the customers served", "customers_affected")
