"""Durations that are written like a clock, in the form that their header or `measured_in` states."""

import re
from collections.abc import Mapping

import numpy as np
import polars as pl

from gridproof.errors import Position
from gridproof.numerics.arrays import Floats
from gridproof.scenario.tables import measures, numbers
from gridproof.scenario.tables.fields import Field
from gridproof.scenario.tables.rows import Rows
from gridproof.scenario.tables.sheet import InputSheet
from gridproof.scenario.tables.stated_forms import ClockForm, clock_form, listed_form, seconds_in_form, speaks_of_days

_THREE_PARTS = re.compile(r"[^\W\d]:[^\W\d]+:[^\W\d]")


def unit_s(field: Field) -> float | None:
    """The seconds in the unit of a field that is a time."""
    measure = measures.of_field(field)
    return float(3600 * measure.size) if measure and measure.quantity == "time" else None


def clock_forms(rows: Rows, sheet: InputSheet, declared: Mapping[str, str]) -> dict[str, ClockForm]:
    """The stated form, such as hh:mm, of each duration or time of day. `declared` is the table's `measured_in`."""
    forms = {}
    for name, (_, header) in rows.headers.items():
        field = rows.layout.fields[name]
        if unit_s(field) is None and field.kind != "time":
            continue
        if form := clock_form(declared.get(name, "")):
            forms[name] = form
        elif form := _stated_form(rows, name):
            if name in declared and form.looks_like_a_number:
                continue
            forms[name] = form
            if field.is_numeric:
                _check_time_cells(rows, sheet, name, form)
            if field.is_numeric and name not in declared and form.mark == ":":
                _warn_of_plain_numbers(rows, name, form)
        elif field.is_numeric and _may_begin_with_days(rows, name):
            assert rows.file is not None
            rows.reader.warn(
                f"{rows.file.path}: the form in the header '{header}' is not known, and the column is read as hours, "
                f'minutes and seconds. Confirm that with measured_in: {{{name}: "hh:mm:ss"}}, or write "dd:hh:mm".'
            )
    return forms


def _stated_form(rows: Rows, name: str) -> ClockForm | None:
    header, heading = rows.headers[name][1], rows.headings.get(name, "")
    if form := clock_form(header) or clock_form(heading):
        return form
    form = listed_form(f"{heading} {header}")
    return form if form and _has_colons(rows, name) else None


def _may_begin_with_days(rows: Rows, name: str) -> bool:
    header = rows.headers[name][1]
    if _THREE_PARTS.search(header):
        return _has_colons(rows, name)
    return speaks_of_days(header) and bool(rows.from_file(name).str.contains(":.*:").any())


def _has_colons(rows: Rows, name: str) -> bool:
    return bool(rows.cells(name).str.contains(":", literal=True).any())


def _check_time_cells(rows: Rows, sheet: InputSheet, name: str, form: ClockForm) -> None:
    """The time cells of a workbook are read as it holds them, unless that is in doubt.

    A spreadsheet takes a typed 02:30 for two and a half hours, whatever the header says. Only where it shows the cell
    in the header's form has it surely understood the same.
    """
    assert rows.file is not None
    is_time_cell = ~rows.is_file_text(name) & rows.cells(name).str.contains(":", literal=True).fill_null(False)
    if form.units_s[0] == 3600 or not is_time_cell.any():
        return
    column, header = rows.headers[name]
    keys = f'measured_in: {{{name}: "{form.name}"}} if they were typed in that form, or else {{{name}: "hh:mm:ss"}}'
    doubt = f"column '{header}' has time cells, which the spreadsheet holds as hours, minutes and seconds"
    if sheet.shows_hours_first is None:
        rows.reader.warn(f"{rows.file.path}: {doubt}, and they are read so. Write {keys}.")
    elif column - 1 in sheet.shows_hours_first:
        rows.reader.complain(Position(rows.file.shown, sheet.header_line, column), f"{doubt}; write {keys}")
    rows.true_time_cells.add(name)


def _warn_of_plain_numbers(rows: Rows, name: str, form: ClockForm) -> None:
    assert rows.file is not None
    cells = rows.cells(name)
    plain = cells.filter(~cells.str.contains(":", literal=True) & cells.str.contains("^[0-9.,]*[1-9][0-9.,]*$"))
    if len(plain) and (own := measures.of_field(rows.layout.fields[name])):
        rows.reader.warn(
            f"{rows.file.path}: column '{rows.headers[name][1]}' states the form {form.name}, but holds plain numbers "
            f"such as {plain[0]}, which are taken as {own.name}. Give their unit, as in measured_in: "
            f'{{{name}: "{own.name}"}}, or their form, such as "hh.mm".'
        )


def in_own_unit(rows: Rows, name: str, form: ClockForm | None, plain: Floats) -> Floats:
    """The values of a field that is a time. `plain` has those of its cells that are plain numbers."""
    field, cells = rows.layout.fields[name], rows.cells(name)
    size_s = unit_s(field)
    if size_s is None or (form is None and field.unit_s is None):
        return plain
    if form is None and np.isnan(plain).sum() == cells.null_count():
        return plain
    values = np.where(np.isnan(plain), numbers.clock_seconds(cells).to_numpy() / size_s, plain)
    if form is None:
        return values
    is_text, from_file = rows.is_file_text(name), rows.is_from_file(name).to_numpy()
    if not is_text.all():
        cells = cells.zip_with(is_text, _as_typed(cells, form))
    stated = seconds_in_form(cells, form).to_numpy() / size_s
    has_colons = cells.str.contains(":", literal=True).fill_null(False).to_numpy()
    if name in rows.true_time_cells:
        from_file = from_file & (is_text.to_numpy() | ~has_colons)
    # Three parts are hours, minutes and seconds under any header but one that has three parts of its own.
    is_bound = np.where(has_colons, form.units_s == (86_400, 3600, 60), form.mark != ":" and (plain != 0))
    return np.where(from_file & (is_bound | ~np.isnan(stated)), stated, values)


def _as_typed(cells: pl.Series, form: ClockForm) -> pl.Series:
    """A workbook holds a typed 1.30 as 1.3, 2.00 as 2, and 2:30 as 2:30:00."""
    if len(form.units_s) != 2:
        return cells
    if form.mark == ".":
        cells = cells.str.replace(r"^([0-9]+)$", "${1}.00").str.replace(r"^([0-9]+\.[0-9])$", "${1}0")
    return cells.str.replace(r"^([0-9]+:[0-9]{2}):00$", "${1}")


def times_with_colons(cells: pl.Series, form: ClockForm, is_text: pl.Series) -> pl.Series:
    """Times of day such as 0930 or 9.30 as 9:30:00, and all other cells as they are."""
    if form.mark == ":" or form.units_s[0] != 3600:
        return cells
    seconds = seconds_in_form(cells.zip_with(is_text, _as_typed(cells, form)), form).cast(pl.Int64)
    minutes, rest = ((part % 60).cast(pl.String).str.zfill(2) for part in (seconds // 60, seconds))
    return ((seconds // 3600).cast(pl.String) + ":" + minutes + ":" + rest).fill_null(cells)
