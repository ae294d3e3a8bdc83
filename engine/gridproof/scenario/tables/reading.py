"""Reading a table or a series in any of its forms."""

from collections.abc import Mapping
from dataclasses import replace

import polars as pl

from gridproof.errors import Position
from gridproof.numerics.arrays import Floats
from gridproof.results.study import Reading
from gridproof.scenario.files import File
from gridproof.scenario.nodes import Map, Seq, Text, mapping, sequence
from gridproof.scenario.reader import ColumnUse, Reader, Reported
from gridproof.scenario.tables import dates, matching, measures, merged_cells, totals, traces
from gridproof.scenario.tables.delimited import read_delimited
from gridproof.scenario.tables.fields import Field, Layout
from gridproof.scenario.tables.forms import Layered, as_mapping
from gridproof.scenario.tables.notation import Notation, notation_of
from gridproof.scenario.tables.operations import apply_operations
from gridproof.scenario.tables.rows import Rows, foreign
from gridproof.scenario.tables.sheet import Sheet, folded
from gridproof.scenario.tables.source import FileOptions, RowOperations, SeriesSource, TableSource, as_yaml
from gridproof.scenario.tables.table import Table
from gridproof.scenario.tables.workbook import is_workbook, read_workbook
from gridproof.scenario.validation import describe, validated
from gridproof.wording import counted, grouped, quoted, suggestion


def read_table(given: Text | Seq | Map, layout: Layout, reader: Reader) -> Table:
    """Problems in single cells are put on record and leave the table usable; any other raises `Reported`."""
    node, complaints = as_mapping(given), reader.complaints
    overlays = node.overlays if isinstance(node, Layered) else []
    source = validated(TableSource, node, node.position, reader)
    for overlay in overlays:
        validated(RowOperations, overlay, overlay.position, reader)
    reader.give_up_if_more_than(complaints)
    assert source is not None
    named = _named_columns(node, layout, reader)
    steps = [node, *overlays]
    filters = [key for step in steps if isinstance(where := step.get("where"), Map) for key in where]
    if (source.file is None) == (source.rows is None):
        raise reader.refuse(node.position, f"'{layout.name}' needs either 'file' or 'rows'")
    rows = Rows(layout, node.position, reader, source.exact_spelling)
    if source.file is None:
        columns = _take_typed_rows(rows, node, named, filters)
        complaints = reader.complaints
        notation = Notation(".", dates.Style())
        _operate(rows, steps, columns, notation)
    else:
        notation = _take_file(rows, node, source, named, filters, steps)
    reader.give_up_if_more_than(complaints)
    if rows.frame.is_empty() and not layout.may_be_empty:
        raise reader.refuse(node.position, f"'{layout.name}' has no rows")
    table = Table(rows, notation)
    reader.given_fields += [f"{layout.name}.{name}" for name in layout.fields if table.has(name)]
    return table


def read_series(node: Text | Seq | Map, field: Field, reader: Reader, takes_time: bool = False) -> Floats:
    """A series is a table of one column."""
    layout = Layout(field.name, [replace(field, required=True)], ordered=True, is_series=True, takes_time=takes_time)
    if isinstance(node, Seq):
        typed = [mapping({field.name: value}, node.position if value is None else value.position) for value in node]
        return read_table(sequence(typed, node.position), layout, reader).numbers(field.name)
    if isinstance(node, Text):
        message = f"'{field.name}' must be a list of numbers or {{file: ..., column: ...}}, not {describe(node)}"
        raise reader.refuse(node.position, message)
    if validated(SeriesSource, node, node.position, reader) is None:
        raise Reported
    return read_table(series_as_table(node, field.name), layout, reader).numbers(field.name)


def series_as_table(node: Map, name: str) -> Map:
    """`name` is the field of its values; its time stamps, if it names any, are the field `time`."""
    parts = {
        "columns": {name: node["column"], "time": node.get("time_column")},
        "measured_in": {name: node.get("measured_in")},
    }
    given = {key: {field: value for field, value in part.items() if value} for key, part in parts.items()}
    own = {key: mapping(part, node.position) for key, part in given.items()}
    return mapping({**node.without("column", "time_column"), **own}, node.position)


def _named_columns(node: Map, layout: Layout, reader: Reader) -> dict[str, Text]:
    columns, named = node.get("columns"), {}
    if isinstance(columns, Map):
        for name, header in columns.items():
            assert isinstance(header, Text)
            if name in layout.fields:
                named[str(name)] = header
            else:
                reader.complain(columns.key_position(name), f"unknown field '{name}'{suggestion(name, layout.fields)}")
    return named


def _operate(rows: Rows, steps: list[Map], columns: Mapping[str, str], notation: Notation) -> None:
    for number, step in enumerate(steps):
        before = rows.left_out
        apply_operations(
            rows,
            step,
            {**columns, **{name: name for name in rows.layout.fields if name in rows.frame}},
            notation,
            strict=number > 0,
        )
        if number and step.get("where") and step.get("set") and not step.get("remove") and rows.left_out > before:
            rows.reader.warn(
                f"{rows.reader.subject}, {rows.layout.name}: 'where' deletes {counted(rows.left_out - before, 'row')}. "
                "To set a field in some rows and keep the others, use 'change'."
            )


def _take_typed_rows(rows: Rows, node: Map, named: Mapping[str, Text], filters: list[str]) -> dict[str, str]:
    """Gives the column that each key of the rows stands for."""
    for key in (*FileOptions.model_fields, "measured_in", "ignore_columns"):
        if node.get(key) is not None:
            rows.reader.complain(node.key_position(key), f"'{key}' applies to a 'file', not to 'rows'")
    typed = node["rows"]
    assert isinstance(typed, Seq)
    present = {key for row in typed if isinstance(row, Map) for key in row}
    for header in named.values():
        if header not in present:
            rows.reader.complain(header.position, f"no row has the key '{header}'{suggestion(header, sorted(present))}")
    keys = {key: foreign(key) for key in filters if key in present}
    keys |= {name: name for name in matching.automatic_fields(rows.layout, named)}
    keys |= {str(header): name for name, header in named.items()}
    rows.append(typed, typed.position, keys)
    return keys


def _take_file(
    rows: Rows, node: Map, source: TableSource, named: Mapping[str, Text], filters: list[str], steps: list[Map]
) -> Notation:
    """Reads the file, operates on its rows and records how."""
    reader, layout, name = rows.reader, rows.layout, node["file"]
    assert isinstance(name, Text)
    file, complaints = reader.open(name), reader.complaints
    automatic = matching.automatic_fields(layout, named)
    in_other_units = [header for name in automatic for header in measures.other_headers(layout.fields[name])]
    sheet = _read_sheet(file, node, source, [*named.values(), *automatic, *in_other_units, *filters], layout, reader)
    ignored = _ignored_columns(file, sheet, source.ignore_columns, reader)
    places, matched = matching.match_columns(file, sheet, layout, named, ignored, reader)
    fields = {place: layout.fields[name] for name, place in places.items()}
    sheet = merged_cells.settled(sheet, fields, source.merged_numbers)
    found = {key: matching.find_column(file, sheet, key, reader) for key in filters if key not in places}
    filtered = {key: place for key, place in found.items() if place is not None}
    rows.take_sheet(file, sheet, places, filtered)
    notation = notation_of(rows, sheet, source, node)
    summed = 0 if layout.records else totals.summed_rows(rows, notation.mark)
    # Headers that `where` does not name are here only to be suggested.
    _operate(
        rows,
        steps,
        {**dict.fromkeys(filter(None, sheet.headers), ""), **{key: foreign(key) for key in filtered}},
        notation,
    )
    totals.check_last_row(rows, sheet, summed)
    used = {*places.values(), *filtered.values()}
    unused, unexplained = (matching.unused_columns(sheet, each) for each in (used, used | ignored))
    spanned = [sheet.headers[at] for at, first in sheet.spanned.items() if first in used]
    mentioned = _check_columns(rows, file, sheet, [each for each in unexplained if each not in spanned], named)
    reader.give_up_if_more_than(complaints)
    _note_use(rows, file, sheet, used, [header for header in unexplained if header not in mentioned])
    how = [*sheet.how, *matched, *merged_cells.account(rows, sheet, fields, source.merged_numbers)]
    if rows.rejoined:
        how.append(f"{traces.JOINED_LINES} in {quoted(rows.rejoined)}")
    how += [*notation.words, _row_account(rows.frame["row"], sheet)]
    use = "series" if layout.ordered and "id" not in layout.fields else layout.name
    reader.record(Reading(file.path, f"{reader.subject}: {use}", ", ".join(how), unused))
    return notation


def _ignored_columns(file: File, sheet: Sheet, headers: list[str], reader: Reader) -> set[int]:
    """Their places. A header that the file lacks is no error, since one scenario may serve the files of many years."""
    own = list(map(folded, sheet.headers))
    for header in headers:
        if folded(header) not in own:
            hint = suggestion(header, filter(None, sheet.headers))
            reader.warn(f"{file.path}: 'ignore_columns' names '{header}', but there is no such column{hint}")
    return {at for at, header in enumerate(own) if header in map(folded, headers)}


def _note_use(rows: Rows, file: File, sheet: Sheet, used: set[int], unexplained: list[str]) -> None:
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


def _read_sheet(
    file: File, node: Map, options: FileOptions, expected: list[str], layout: Layout, reader: Reader
) -> Sheet:
    workbook = is_workbook(file)
    for key in ("encoding", "delimiter") if workbook else ("sheet", "merged_numbers"):
        if getattr(options, key) is not None:
            kind = "a workbook" if workbook else "a text file"
            reader.complain(node.key_position(key), f"'{key}' does not apply: '{file.shown}' is {kind}")
    if options.date_format is not None and not any(field.kind == "moment" for field in layout.fields.values()):
        reader.warn(f"{reader.subject}: 'date_format' has no effect, as no dates are read from {file.path}.")
    if workbook:
        position = node.value_position("file" if options.sheet is None else "sheet")
        return read_workbook(file, options.sheet, expected, layout, position, reader)
    # A file of series is asked for one column after another, so it is read whole, and once.
    reading = ("text", file.path, options.encoding, options.delimiter)
    sheet: Sheet | None = reader.kept.get(reading) if layout.ordered else None
    if sheet is None or not set(map(folded, expected)) <= set(map(folded, sheet.headers)):
        sheet = read_delimited(file, options, expected, layout, reader)
    if layout.ordered:
        reader.kept[reading] = sheet
    return sheet


def _check_columns(rows: Rows, file: File, sheet: Sheet, unused: list[str], named: Mapping[str, Text]) -> list[str]:
    """Gives the headers of the `unused` columns that it has warned of."""
    layout, reader = rows.layout, rows.reader
    absent = [name for name in matching.automatic_fields(layout, named) if name not in rows.frame]
    absent += ["id"] * bool(layout.named_by and "id" not in rows.headers)
    in_sheet = f" in sheet '{sheet.name}'" * bool(sheet.name)
    meant = {matching.likely_field(header, absent): header for header in unused}
    for name in absent:
        remedy = f"write columns: {{{name}: {as_yaml(meant.get(name, '...'))}}}"
        remedy += ", with measured_in if its unit differs" * bool(measures.of_field(layout.fields[name]))
        if layout.fields[name].required:
            hint = f"if '{meant[name]}' is meant, rename it or" if name in meant else "to take it from another,"
            reader.complain(
                Position(file.shown, sheet.header_line, 1), f"there is no column '{name}'{in_sheet}; {hint} {remedy}"
            )
        elif name in meant:
            otherwise = "" if layout.is_series else f"; if not, write ignore_columns: [{as_yaml(meant[name])}]"
            reader.warn(f"{file.path}: column '{meant[name]}' is not used. If it is '{name}', {remedy}{otherwise}.")
    if layout.takes_time and (stamps := matching.column_of_dates(sheet)):
        reader.warn_unless_used(  # Once checked for one series, they hold for the file's others.
            f"{file.path}: the time stamps in '{stamps}' are not used, so a gap or another step would go unseen. "
            f"Write time_column: {as_yaml(stamps)}.",
            stamps not in unused,
        )
    if layout.ordered and len(sheet.headers) == 1:  # There, an empty line is an empty cell.
        for line in sheet.empty_lines[:20]:
            reader.complain(Position(file.shown, line, 1), f"row {line} is empty; fill the gap, or delete the line")
    return [meant[name] for name in absent if name in meant]


def _row_account(numbers_of_rows: pl.Series, sheet: Sheet) -> str:
    used, read = int((numbers_of_rows > 0).sum()), len(sheet.lines)
    account = counted(read, "row") if used == read else f"{grouped(used)} of {counted(read, 'row')} selected"
    return f"{account}, {counted(len(sheet.empty_lines), 'empty line')} skipped" if sheet.empty_lines else account
