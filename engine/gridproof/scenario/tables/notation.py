"""How one file writes its numbers and dates, as all of its cells together show."""

from dataclasses import dataclass

from gridproof.scenario.tables import dates, numbers
from gridproof.scenario.tables.rows import Rows
from gridproof.scenario.tables.sheet import Sheet
from gridproof.scenario.tables.source import FileOptions


@dataclass(frozen=True)
class Notation:
    mark: numbers.Mark | None
    """The decimal mark; None if it is in doubt."""
    dates: dates.Style

    @property
    def words(self) -> list[str]:
        """For the report."""
        return [*["decimal comma"] * (self.mark == ","), *self.dates.words]


def notation_of(rows: Rows, sheet: Sheet, options: FileOptions) -> Notation:
    fields = [rows.layout.fields[name] for name in rows.headers]
    # Wherever it stands, 1.000 customers is more likely a thousand than one.
    whole = [rows.from_file(field.name) for field in fields if field.kind == "whole"]
    dot_may_group = sheet.dot_may_group or any(
        cells.str.contains(r"^[1-9][0-9]{0,2}\.[0-9]{3}$").any() for cells in whole
    )
    numeric = [rows.from_file(field.name) for field in fields if field.is_numeric]
    moments = [field.name for field in fields if field.kind == "moment"]
    style = dates.style_of([rows.from_file(name) for name in moments], options.date_format)
    if sheet.native and rows.file and dates.look_swapped([rows.cells(name) for name in moments]):
        rows.reader.warn(
            f"{rows.file.path}: all dates up to the 12th of a month are date cells, and all later ones are text. A "
            "spreadsheet does that when it takes days for months; check that the date cells are right."
        )
    return Notation(options.decimal or numbers.decimal_mark(numeric, dot_may_group), style)
