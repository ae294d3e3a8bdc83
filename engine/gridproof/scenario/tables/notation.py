"""How one file writes its numbers and dates, as all of its cells together show."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import polars as pl

from gridproof.numerics.arrays import Floats
from gridproof.scenario.nodes import Map
from gridproof.scenario.reader import Reported
from gridproof.scenario.tables import dates, durations, measures, numbers, traces
from gridproof.scenario.tables.conversion import Conversion, conversions
from gridproof.scenario.tables.dates import Style
from gridproof.scenario.tables.rows import Rows
from gridproof.scenario.tables.sheet import InputSheet
from gridproof.scenario.tables.source import FileOptions
from gridproof.scenario.tables.stated_forms import ClockForm, date_form
from gridproof.scenario.tables.stated_zones import StatedZone, stated_zone
from gridproof.scenario.validation import describe


@dataclass(frozen=True)
class Notation:
    mark: numbers.Mark | None
    """The decimal mark; None if it is in doubt."""
    dates: dates.Style
    conversions: Sequence[Conversion] = ()
    clock_forms: Mapping[str, ClockForm] = field(default_factory=dict)
    own_dates: Mapping[str, Style] = field(default_factory=dict)
    zones: Mapping[str, StatedZone] = field(default_factory=dict)
    """These three are by field, where its header or `measured_in` states them."""

    @property
    def words(self) -> list[str]:
        """What the report says of how the file was read."""
        words = ["decimal comma"] if self.mark == "," else []
        words += [*self.dates.words, *(each.words for each in self.conversions)]
        words += [f"'{name}' {traces.STATED_FORM} {form.name}" for name, form in self.clock_forms.items()]
        words += [f"'{name}' {traces.STATED_FORM} of {style.words[0]}" for name, style in self.own_dates.items()]
        return [*words, *(f"'{name}' in {zone.name} time" for name, zone in self.zones.items())]

    def values(self, rows: Rows, name: str) -> Floats:
        """The values of a numeric field in its own unit; NaN for a cell that is no number."""
        own = measures.of_field(rows.layout.fields[name])
        written = numbers.parse(self.with_decimal_point(rows, name), own is not None and own.quantity == "share")
        plain = self.converted(rows, name, written.to_numpy() + 0.0)
        return durations.in_own_unit(rows, name, self.clock_forms.get(name), plain)

    def converted(self, rows: Rows, name: str, values: Floats) -> Floats:
        """The values in the field's unit. Typed values are in that unit already, and so is a cell like 5 %."""
        factor = next((each.factor for each in self.conversions if each.field == name), None)
        if factor is None:
            return values
        of_file = rows.is_from_file(name) & ~rows.cells(name).str.ends_with("%").fill_null(False)
        with np.errstate(over="ignore"):
            return np.where(of_file.to_numpy(), values * float(factor.numerator) / float(factor.denominator), values)

    def with_decimal_point(self, rows: Rows, name: str) -> pl.Series:
        cells = rows.cells(name)
        if rows.file is None or not (from_file := rows.is_file_text(name)).any():
            return cells
        converted = numbers.with_decimal_point(cells, self.mark)
        return converted if from_file.all() else converted.zip_with(from_file, cells)


def notation_of(rows: Rows, sheet: InputSheet, options: FileOptions, node: Map) -> Notation:
    fields = [rows.layout.fields[name] for name in rows.headers]
    # Wherever it stands, 1.000 customers is more likely a thousand than one.
    whole = [rows.from_file(field.name) for field in fields if field.kind == "whole"]
    dot_may_group = sheet.dot_may_group or any(
        cells.str.contains(r"^[1-9][0-9]{0,2}\.[0-9]{3}$").any() for cells in whole
    )
    given = node.get("measured_in")
    declared = {str(name): str(unit) for name, unit in given.items()} if isinstance(given, Map) else {}
    forms = durations.clock_forms(rows, sheet, declared)
    in_form = [name for name, form in forms.items() if form.mark != ":"]
    numeric = [field.name for field in fields if field.is_numeric and field.name not in in_form]
    marks = [options.decimal] if options.decimal else numbers.shown_marks(map(rows.from_file, numeric), dot_may_group)
    if len(marks) > 1:
        raise _mixed_marks(rows, numeric, marks)
    moments = [field.name for field in fields if field.kind == "moment"]
    style = dates.style_of([rows.from_file(name) for name in moments], options.date_format)
    if sheet.native and rows.file and dates.look_swapped([rows.cells(name) for name in moments]):
        rows.reader.warn(
            f"{rows.file.path}: all dates up to the 12th of a month are date cells, and all later ones are text. A "
            "spreadsheet does that when it takes days for months; check that the date cells are right."
        )
    mark = marks[0] if marks else None
    zones = {
        field.name: zone
        for field in fields
        if field.kind in ("moment", "time") and (zone := _zone(rows, field.name, declared))
    }
    own_dates = _stated_styles(rows, moments, style)
    return Notation(mark, style, conversions(rows, node, sheet.header_line, mark, in_form), forms, own_dates, zones)


def _zone(rows: Rows, name: str, declared: Mapping[str, str]) -> StatedZone | None:
    statements = (declared.get(name, ""), rows.headers[name][1], rows.headings[name])
    return next(filter(None, map(stated_zone, statements)), None)


def _stated_styles(rows: Rows, names: list[str], usual: dates.Style) -> dict[str, dates.Style]:
    """For the columns of dates that a header tells to be read in another way than the file's dates alone would be.

    A column whose header says nothing follows the others.
    """
    assert rows.file is not None
    stated = {name: date_form(rows.headers[name][1]) or date_form(rows.headings[name]) for name in names}
    forms = [form for form in stated.values() if form]
    if not forms:
        return {}
    shared = forms[0] if len({form.order for form in forms}) == 1 else None
    styles = {}
    for name in names:
        form, cells = stated[name] or shared, rows.from_file(name)
        if form is None:
            continue
        says = f"{rows.file.path}: the header '{rows.headers[name][1]}' says {form.name}"
        if usual.format:
            if stated[name] and dates.have_an_order(cells) and _order_of(usual.format) != form.order:
                rows.reader.warn(f"{says}, but 'date_format' overrules it. Mend the one that is wrong.")
        elif (style := dates.style_by_form(cells, form)) is None:
            if stated[name]:
                rows.reader.warn(f"{says}, which some of its dates cannot be. Check them, and give 'date_format'.")
        elif style != usual and (style.format or dates.have_an_order(cells)):
            styles[name] = style
    return styles


def _order_of(date_format: str) -> str:
    return "".join(re.findall("%([dmyY])", date_format)).lower()


def _mixed_marks(rows: Rows, names: list[str], marks: list[numbers.Mark]) -> Reported:
    """The error for a file with both decimal marks, which points at a cell with the rarer one.

    No single row is at fault, since the mark decides what 1.440 is in all others.
    """
    examples = []
    for mark in marks:
        showing = {name: numbers.shows(rows.cells(name), mark) & rows.is_file_text(name) for name in names}
        row, name = min((flags.arg_true()[0], name) for name, flags in showing.items() if flags.any())
        examples.append((sum(int(flags.sum()) for flags in showing.values()), row, name, mark))
    (_, row, name, mark), (_, usual_row, usual_name, usual) = sorted(examples, key=lambda each: (each[0], -each[1]))
    position, words = rows.place(row, name)
    return rows.reader.refuse(
        position,
        f"{words}: the file mixes decimal marks, with {describe(rows.cells(name)[row])} here and "
        f"{describe(rows.cells(usual_name)[usual_row])} in row {rows.frame['row'][usual_row]}; mend the cells, or "
        f'settle it with decimal: "{usual}" or decimal: "{mark}"',
    )
