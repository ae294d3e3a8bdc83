"""How one file writes its numbers and dates, as all of its cells together show."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl

from gridproof.numerics.arrays import Floats
from gridproof.scenario.nodes import Map
from gridproof.scenario.reader import Reported
from gridproof.scenario.tables import dates, measures, numbers
from gridproof.scenario.tables.conversion import Conversion, conversions
from gridproof.scenario.tables.rows import Rows
from gridproof.scenario.tables.sheet import Sheet
from gridproof.scenario.tables.source import FileOptions
from gridproof.scenario.validation import describe


@dataclass(frozen=True)
class Notation:
    mark: numbers.Mark | None
    """The decimal mark; None if it is in doubt."""
    dates: dates.Style
    conversions: Sequence[Conversion] = ()

    @property
    def words(self) -> list[str]:
        """For the report."""
        return [*["decimal comma"] * (self.mark == ","), *self.dates.words, *(each.words for each in self.conversions)]

    def values(self, rows: Rows, name: str) -> Floats:
        """Those of a numeric field, in its unit; NaN for a cell that is no number."""
        own = measures.of_field(rows.layout.fields[name])
        written = numbers.parse(self.with_decimal_point(rows, name), own is not None and own.quantity == "share")
        return self.converted(rows, name, written.to_numpy() + 0.0)

    def converted(self, rows: Rows, name: str, values: Floats) -> Floats:
        """Into the field's unit. What the scenario types is in that unit already, and 5 % is a share as it stands."""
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


def notation_of(rows: Rows, sheet: Sheet, options: FileOptions, node: Map) -> Notation:
    fields = [rows.layout.fields[name] for name in rows.headers]
    # Wherever it stands, 1.000 customers is more likely a thousand than one.
    whole = [rows.from_file(field.name) for field in fields if field.kind == "whole"]
    dot_may_group = sheet.dot_may_group or any(
        cells.str.contains(r"^[1-9][0-9]{0,2}\.[0-9]{3}$").any() for cells in whole
    )
    numeric = [field.name for field in fields if field.is_numeric]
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
    return Notation(mark, style, conversions(rows, node, sheet.header_line, mark))


def _mixed_marks(rows: Rows, names: list[str], marks: list[numbers.Mark]) -> Reported:
    """Points at a cell with the rarer mark. No one row is at fault: the mark decides what 1.440 is in all others."""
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
