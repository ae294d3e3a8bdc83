"""Reading a table or a series in any of its forms."""

from collections.abc import Mapping
from dataclasses import replace

from gridproof.numerics.arrays import Floats
from gridproof.scenario.nodes import Map, Seq, Text, mapping, sequence
from gridproof.scenario.reader import Reader, Reported
from gridproof.scenario.tables import dates, matching
from gridproof.scenario.tables.fields import Field, Layout
from gridproof.scenario.tables.file_reading import take_file
from gridproof.scenario.tables.layered import Layered, as_mapping
from gridproof.scenario.tables.notation import Notation
from gridproof.scenario.tables.operations import apply_steps
from gridproof.scenario.tables.rows import Rows, foreign
from gridproof.scenario.tables.source import FileOptions, RowOperations, SeriesSource, TableSource
from gridproof.scenario.tables.table import InputTable
from gridproof.scenario.validation import describe, validated
from gridproof.wording import suggestion


def read_table(given: Text | Seq | Map, layout: Layout, reader: Reader) -> InputTable:
    """Reads a table from its file or from its typed rows, with the row operations of any variants.

    Problems in single cells are put on record and leave the table usable; any other raises `Reported`.
    """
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
        apply_steps(rows, steps, columns, notation)
    else:
        notation = take_file(rows, node, source, named, filters, steps)
    reader.give_up_if_more_than(complaints)
    if rows.frame.is_empty() and not layout.may_be_empty:
        raise reader.refuse(node.position, f"'{layout.name}' has no rows")
    table = InputTable(rows, notation)
    reader.given_fields += [f"{layout.name}.{name}" for name in layout.fields if table.has(name)]
    return table


def read_series(node: Text | Seq | Map, field: Field, reader: Reader, takes_time: bool = False) -> Floats:
    """Reads a list of numbers, or one column of a file, as a table of one field."""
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
    """The keys of a series as those of a table, with its values in the field `name` and its time stamps in `time`."""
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


def _take_typed_rows(rows: Rows, node: Map, named: Mapping[str, Text], filters: list[str]) -> dict[str, str]:
    """Fills `rows` from those typed in the scenario. Returns the column that each of their keys stands for."""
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
