"""Reading the rows of a table from a text file or a workbook."""

from collections.abc import Mapping

import polars as pl

from gridproof.results.study import Reading
from gridproof.scenario.files import File
from gridproof.scenario.nodes import Map, Text
from gridproof.scenario.reader import Reader
from gridproof.scenario.tables import matching, measures, merged_cells, totals, traces
from gridproof.scenario.tables.column_checks import check_columns, ignored_columns, note_column_use
from gridproof.scenario.tables.delimited import read_delimited
from gridproof.scenario.tables.fields import Layout
from gridproof.scenario.tables.notation import Notation, notation_of
from gridproof.scenario.tables.operations import apply_steps
from gridproof.scenario.tables.rows import Rows, foreign
from gridproof.scenario.tables.sheet import InputSheet, folded
from gridproof.scenario.tables.source import FileOptions, TableSource
from gridproof.scenario.tables.workbook import is_workbook, read_workbook
from gridproof.wording import counted, grouped, quoted


def take_file(
    rows: Rows, node: Map, source: TableSource, named: Mapping[str, Text], filters: list[str], steps: list[Map]
) -> Notation:
    """Fills `rows` from a file, applies the row operations, and records for the report how the file was read."""
    reader, layout, name = rows.reader, rows.layout, node["file"]
    assert isinstance(name, Text)
    file, complaints = reader.open(name), reader.complaints
    automatic = matching.automatic_fields(layout, named)
    in_other_units = [header for name in automatic for header in measures.other_headers(layout.fields[name])]
    sheet = _read_sheet(file, node, source, [*named.values(), *automatic, *in_other_units, *filters], layout, reader)
    ignored = ignored_columns(file, sheet, source.ignore_columns, reader)
    places, matched = matching.match_columns(file, sheet, layout, named, ignored, reader)
    fields = {place: layout.fields[name] for name, place in places.items()}
    sheet = merged_cells.settled(sheet, fields, source.merged_numbers)
    found = {key: matching.find_column(file, sheet, key, reader) for key in filters if key not in places}
    filtered = {key: place for key, place in found.items() if place is not None}
    rows.take_sheet(file, sheet, places, filtered)
    notation = notation_of(rows, sheet, source, node)
    summed = 0 if layout.records else totals.summed_rows(rows, notation.mark)
    # Headers that `where` does not name are here only to be suggested.
    apply_steps(
        rows,
        steps,
        {**dict.fromkeys(filter(None, sheet.headers), ""), **{key: foreign(key) for key in filtered}},
        notation,
    )
    totals.check_last_row(rows, sheet, summed)
    used = {*places.values(), *filtered.values()}
    unused, unexplained = (matching.unused_columns(sheet, each) for each in (used, used | ignored))
    spanned = [sheet.headers[at] for at, first in sheet.spanned.items() if first in used]
    mentioned = check_columns(rows, file, sheet, [each for each in unexplained if each not in spanned], named)
    reader.give_up_if_more_than(complaints)
    note_column_use(rows, file, sheet, used, [header for header in unexplained if header not in mentioned])
    how = [*sheet.how, *matched, *merged_cells.account(rows, sheet, fields, source.merged_numbers)]
    if rows.rejoined:
        how.append(f"{traces.JOINED_LINES} in {quoted(rows.rejoined)}")
    how += [*notation.words, _row_account(rows.frame["row"], sheet)]
    use = "series" if layout.ordered and "id" not in layout.fields else layout.name
    reader.record(Reading(file.path, f"{reader.subject}: {use}", ", ".join(how), unused))
    return notation


def _read_sheet(
    file: File, node: Map, options: FileOptions, expected: list[str], layout: Layout, reader: Reader
) -> InputSheet:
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
    sheet: InputSheet | None = reader.kept.get(reading) if layout.ordered else None
    if sheet is None or not set(map(folded, expected)) <= set(map(folded, sheet.headers)):
        sheet = read_delimited(file, options, expected, layout, reader)
    if layout.ordered:
        reader.kept[reading] = sheet
    return sheet


def _row_account(numbers_of_rows: pl.Series, sheet: InputSheet) -> str:
    used, read = int((numbers_of_rows > 0).sum()), len(sheet.lines)
    account = counted(read, "row") if used == read else f"{grouped(used)} of {counted(read, 'row')} selected"
    return f"{account}, {counted(len(sheet.empty_lines), 'empty line')} skipped" if sheet.empty_lines else account
