"""From the rows of a table to records, and the account of those that cannot be used."""

from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING

import numpy as np

from gridproof.numerics.arrays import Flags, Floats
from gridproof.numerics.labels import Labels
from gridproof.scenario.systems.log.timing import RecordTiming
from gridproof.scenario.tables.source import as_yaml
from gridproof.spelling import plain, twin_warnings, twins_of, with_plain_blanks
from gridproof.systems.log.model import PLANNED_AS_WRITTEN, PLANNED_WORDS, Records, UnusableRow
from gridproof.wording import counted, grouped, listed

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

MOST_UNUSABLE = 500_000
_ENERGY = {"load_kw": 1e-3, "load_mw": 1.0, "ens_kwh": 1e-3, "ens_mwh": 1.0}
_SIDE_FIELDS = (*_ENERGY, "kva", "group_customers")
"""A fault in one of these leaves the row fit for the customer indices."""
_LONG_DAYS = 30
"""An interruption that lasts longer more likely has a mistyped date."""
_MOST_NAMED = 5


def named_labels(table: "InputTable", groups: Collection[str]) -> tuple[dict[str, Labels], bool]:
    """The group and the cause of each row, and whether any was respelt. `groups` are those that are declared.

    Names that differ only in their blanks look the same, and so are one.
    """
    found, is_respelt = {}, False
    for field in filter(table.has, ("group", "cause")):
        labels = found[field] = table.labels(field)
        known = groups if field == "group" else ()
        spellings: dict[str, str] = {}
        for name in (*known, *sorted(labels.names, key=lambda name: name != with_plain_blanks(name))):
            spellings.setdefault(with_plain_blanks(name), name)
        respelt = [name if name in known else spellings[with_plain_blanks(name)] for name in labels.names]
        if tuple(respelt) != labels.names and not table.exact_spelling:
            places = {name: place for place, name in enumerate(sorted(set(respelt)))}
            codes = np.array([places[name] for name in respelt], dtype=labels.codes.dtype)
            found[field], is_respelt = Labels(tuple(places), codes[labels.codes]), True
    return found, is_respelt


def all_records(
    table: "InputTable", timing: RecordTiming, named: dict[str, Labels], planned_values: list[str] | None
) -> Records:
    """A record for each row, usable or not. `named` holds the groups and the causes."""
    duration_h = timing.duration_s / 3600
    one_each = not table.has("customers") and table.has("customer_id")
    table.complain(~table.given("customer_id" if one_each else "customers"), "customers", "a value is needed")
    planned = _planned(table, planned_values) if table.has("planned") else None
    own = named if planned is None else {**named, "planned": table.labels("planned")}
    labels = {**table.other_columns(), **{table.headers.get(name, name): each for name, each in own.items()}, **own}
    if planned is not None:
        labels[PLANNED_AS_WRITTEN] = own["planned"]
        labels["planned"] = Labels(("", "false", "true"), planned.astype(np.uint8) + np.uint8(1))
    return Records(
        day=np.nan_to_num(timing.day).astype(np.int64),
        start_s=np.where(timing.has_start_time, timing.start_s, np.nan),
        duration_h=duration_h,
        customers=np.ones(len(table)) if one_each else table.numbers("customers"),
        energy_mwh=energy_mwh(table, duration_h),
        kva=table.numbers("kva") if table.has("kva") else None,
        planned=planned,
        operations=table.numbers("operations", 1.0) if table.has("operations") else None,
        event=table.codes("event_id") if table.has("event_id") else None,
        customer=table.codes("customer_id") if table.has("customer_id") else None,
        labels=labels,
    )


def _planned(table: "InputTable", planned_values: list[str] | None) -> Flags:
    labels = table.labels("planned")
    if planned_values is None:
        meanings = {name: PLANNED_WORDS.get(plain(name)) for name in labels.names[1:]}
        planned = labels.is_in(name for name, meaning in meanings.items() if meaning)
        unknown = labels.is_in(name for name, meaning in meanings.items() if meaning is None)
        advice = "List the values that are, in 'planned_values'"
        if header := table.headers.get("planned"):
            advice += f"; if the column means something else, write ignore_columns: [{as_yaml(header)}]"
        table.refuse_doubt(unknown, "planned", lambda row: f"is '{labels.names[labels.codes[row]]}' planned? {advice}")
    elif not (planned := labels.is_in(_spellings_of_planned(table, labels.names, planned_values))).any():
        table.warn(f"no row has one of the 'planned_values'; 'planned' holds {listed(labels.names[1:])}.")
    if empty := int(((labels.codes == 0) & ~table.ragged).sum()):
        table.warn(f"'planned' is empty in {counted(empty, 'row')}, which count as unplanned.")
    return planned


def _spellings_of_planned(table: "InputTable", names: tuple[str, ...], planned_values: list[str]) -> list[str]:
    """The `names` in the column that `planned_values` stand for. Their case makes no difference."""
    values = [value.strip() for value in planned_values]
    listed_names = [name for name in names if name.casefold() in map(str.casefold, values)]
    if table.exact_spelling:
        return listed_names
    twins = list(twins_of(values, [name for name in names if name not in listed_names] + values))
    for warning in twin_warnings("planned_values", table.headers.get("planned", "planned"), twins):
        table.warn(warning)
    return [*listed_names, *(name for each in twins for name in each.taken)]


def energy_mwh(table: "InputTable", duration_h: Floats) -> Floats | None:
    """The energy not supplied in each row: the recorded one, or else load x duration. None without such fields."""
    found = None
    for name, factor in reversed(_ENERGY.items()):
        if table.has(name):
            energy = factor * table.numbers(name) * (duration_h if name.startswith("load") else 1.0)
            if found is not None and not np.isnan(found[table.given(name)]).any():
                table.note_as_overruled(name)
            found = energy if found is None else np.where(np.isnan(found), energy, found)
    return found


def usable_rows(table: "InputTable", records: Records, needs_customers: bool) -> Flags:
    """The rows that give a duration, and customers or energy."""
    usable = np.ones(len(table), dtype=bool)
    for fault in table.faults:
        if fault.field not in (*_SIDE_FIELDS, "customers"):
            usable[fault.rows] = False
    if records.energy_mwh is not None and not needs_customers:
        usable &= ~np.isnan(records.duration_h) & ~np.isnan(np.fmax(records.customers, records.energy_mwh))
    else:
        usable &= ~np.isnan(records.duration_h + records.customers)
    return usable


def listing(table: "InputTable", records: Records, usable: Flags) -> tuple[UnusableRow, ...]:
    """The rows with faults, most customers first. Each has its first fault, or the first that rules it out."""
    found: dict[int, UnusableRow] = {}
    numbers, headers = table.row_numbers, table.headers
    for fault in sorted(table.faults, key=lambda fault: (fault.field in _SIDE_FIELDS, fault.field == "customers")):
        column = headers.get(fault.field or "", fault.field or "")
        for row in (row for row in fault.rows.tolist() if row not in found):
            customers = None if np.isnan(records.customers[row]) else int(records.customers[row])
            counts_in = ""
            if usable[row]:
                counts_in = "energy" if customers is None else "customer indices"
            found[row] = UnusableRow(int(numbers[row]), column, fault.message(row), customers, counts_in)
    return tuple(sorted(found.values(), key=lambda each: (-(each.customers or 0), each.row)))


def unusable_warnings(unusable: tuple[UnusableRow, ...]) -> Iterator[str]:
    if not unusable:
        return
    lost = [each for each in unusable if not each.counts_in]
    named = [each.customers for each in lost if each.customers]
    whose = f"; {grouped(len(named))} of those name {counted(sum(named), 'customer')} in all" if named else ""
    yield (
        f"{counted(len(unusable), 'row')} of the log could not be used in full, and {grouped(len(lost))} not at "
        f"all{whose}. The indices are too low by what is missing."
    )


def suspect_row_warnings(
    table: "InputTable", records: Records, start_s: Floats, served: Floats, usable: Flags
) -> Iterator[str]:
    """Warns of rows that are used but look wrong. `served` holds the customers of each row's group or system."""
    suspects = {
        "seems to repeat an earlier row": table.repeated(records.labels.values()),
        "has more customers interrupted than are served": records.customers > served,
        f"lasts more than {_LONG_DAYS} days": records.duration_h > 24 * _LONG_DAYS,
        "overlaps another interruption of the same customer": _overlapping(records, start_s),
    }
    for fault, flags in suspects.items():
        rows = table.row_numbers[flags & usable]
        if len(rows):
            names = [str(row) for row in rows[:_MOST_NAMED].tolist()]
            if len(rows) > _MOST_NAMED:
                names.append(f"{grouped(len(rows) - _MOST_NAMED)} more")
            yield f"{'Row' if len(rows) == 1 else 'Each of the rows'} {listed(names)} {fault}. It is used as it stands."


def _overlapping(records: Records, start_s: Floats) -> Flags:
    found = np.zeros(len(records), dtype=bool)
    if (customer := records.customer) is not None:
        rows = np.lexsort([start_s, customer])
        before, after = rows[:-1], rows[1:]
        early = start_s[after] < np.rint(start_s[before] + 3600 * records.duration_h[before])
        found[after] = early & (customer[after] == customer[before]) & (customer[after] > 0)
    return found
