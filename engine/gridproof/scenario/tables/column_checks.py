"""Errors and warnings about the columns of a file: those that are missing, ignored or left unread."""

from collections.abc import Mapping

from gridproof.errors import Position
from gridproof.scenario.files import File
from gridproof.scenario.nodes import Text
from gridproof.scenario.reader import ColumnUse, Reader
from gridproof.scenario.tables import matching, measures
from gridproof.scenario.tables.fields import MOST_COMPLAINTS, Field
from gridproof.scenario.tables.rows import Rows
from gridproof.scenario.tables.sheet import InputSheet, folded
from gridproof.scenario.tables.source import as_yaml
from gridproof.wording import suggestion


def check_columns(rows: Rows, file: File, sheet: InputSheet, unused: list[str], named: Mapping[str, Text]) -> list[str]:
    """Complains of missing columns and of gaps in a series. Returns the `unused` headers that its messages name."""
    layout, reader = rows.layout, rows.reader
    absent = [name for name in matching.automatic_fields(layout, named) if name not in rows.frame]
    if layout.named_by and "id" not in rows.headers:
        absent.append("id")
    meant = {matching.likely_field(header, absent): header for header in unused}
    for name in absent:
        _report_absent_field(rows, file, sheet, layout.fields[name], meant.get(name))
    if layout.takes_time and (stamps := matching.column_of_dates(sheet)):
        reader.warn_unless_used(  # Once checked for one series, they hold for the file's others.
            f"{file.path}: the time stamps in '{stamps}' are not used, so a gap or another step would go unseen. "
            f"Write time_column: {as_yaml(stamps)}.",
            stamps not in unused,
        )
    if layout.ordered and len(sheet.headers) == 1:  # There, an empty line is an empty cell.
        for line in sheet.empty_lines[:MOST_COMPLAINTS]:
            reader.complain(Position(file.shown, line, 1), f"row {line} is empty; fill the gap, or delete the line")
    return [meant[name] for name in absent if name in meant]


def _report_absent_field(rows: Rows, file: File, sheet: InputSheet, field: Field, likely_header: str | None) -> None:
    """An error if the field is required, and otherwise a warning if an unused column seems to be meant for it."""
    remedy = f"write columns: {{{field.name}: {as_yaml(likely_header or '...')}}}"
    if measures.of_field(field):
        remedy += ", with measured_in if its unit differs"
    if field.required:
        in_sheet = f" in sheet '{sheet.name}'" if sheet.name else ""
        hint = f"if '{likely_header}' is meant, rename it or" if likely_header else "to take it from another,"
        message = f"there is no column '{field.name}'{in_sheet}; {hint} {remedy}"
        rows.reader.complain(Position(file.shown, sheet.header_line, 1), message)
    elif likely_header:
        if not rows.layout.is_series:
            remedy += f"; if not, write ignore_columns: [{as_yaml(likely_header)}]"
        rows.reader.warn(f"{file.path}: column '{likely_header}' is not used. If it is '{field.name}', {remedy}.")


def ignored_columns(file: File, sheet: InputSheet, headers: list[str], reader: Reader) -> set[int]:
    """The places of the columns that `ignore_columns` names.

    A header that the file lacks is no error, since one scenario may serve the files of many years.
    """
    own = list(map(folded, sheet.headers))
    for header in headers:
        if folded(header) not in own:
            hint = suggestion(header, filter(None, sheet.headers))
            reader.warn(f"{file.path}: 'ignore_columns' names '{header}', but there is no such column{hint}")
    return {at for at, header in enumerate(own) if header in map(folded, headers)}


def note_column_use(rows: Rows, file: File, sheet: InputSheet, used: set[int], unexplained: list[str]) -> None:
    """Warns of columns that share the header of one in use, and keeps the others to be compared with all fields."""
    layout = rows.layout
    for at, first in sheet.spanned.items():
        if first in used and sheet.headers[at] in unexplained:
            second = as_yaml(sheet.headers[at])
            remedy = (
                "Unmerge the header"
                if layout.is_series
                else f"Map it with 'columns', or write ignore_columns: [{second}]"
            )
            rows.reader.warn(
                f"{file.path}: the header '{sheet.headers[first]}' is merged over several columns, and "
                f"'{sheet.headers[at]}', as column {at + 1} is called, is not read. {remedy}."
            )
    # A series names its one column, and a field of the table itself is unused only because 'columns' says so.
    own = {header for field in layout.fields.values() for header in (field.name, *measures.other_headers(field))}
    unread = [
        header
        for header, cells in zip(sheet.headers, sheet.columns, strict=True)
        if not layout.is_series and header in unexplained and folded(header) not in own and cells.count()
    ]
    read = [sheet.headers[at] for at in sorted(used)]
    rows.reader.column_uses.append(ColumnUse(file.path, rows.reader.subject, layout.name, read, unread))
