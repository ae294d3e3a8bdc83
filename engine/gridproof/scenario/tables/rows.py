"""The rows of a table while they are still text, each cell knowing where it came from."""

from collections.abc import Mapping, Sequence

import numpy as np
import polars as pl

from gridproof.errors import Position
from gridproof.scenario.files import File
from gridproof.scenario.nodes import Map, Node, Text
from gridproof.scenario.reader import Reader
from gridproof.scenario.tables.fields import Field, Layout
from gridproof.scenario.tables.sheet import InputSheet
from gridproof.scenario.validation import describe, unknown_key
from gridproof.spelling import INVISIBLE
from gridproof.wording import suggestion

FILE_TEXT, FILE_NATIVE = -1, -2
"""The origins of a cell from a file; none at all also means text. Any other origin is an index into `Rows.typed_at`."""
_NAMED_IN_THE_SCENARIO = ("area", "profile")
"""The fields that refer to keys of the scenario file, which stand on one line."""


class Rows:
    """`frame` holds, for each field that is given, its text under its name and its origin under `origin(name)`.

    Columns of the source that are no field stand under `foreign(header)`, for `where`. The column `row` holds the
    line in the file, or for a row typed in the scenario -1 less an index into `typed_at`.
    """

    def __init__(self, layout: Layout, position: Position, reader: Reader, exact_spelling: bool = False) -> None:
        self.layout, self.position, self.reader, self.exact_spelling = layout, position, reader, exact_spelling
        self.frame = pl.DataFrame(schema={"row": pl.Int64})
        self.typed_at: list[Position] = []
        self.file: File | None = None
        self.other_columns: dict[str, pl.Series] = {}
        """By header: those of the file that are no field, row by row with `read_lines`."""
        self.read_lines = pl.Series(dtype=pl.Int64)
        self.left_out = 0
        """The number of rows that `where` and `remove` took away."""
        self.selected: dict[str, set[str]] = {}
        """By field: the values that `where` keeps."""
        self.ragged: dict[int, str] = {}
        """By line: the fault of each record with too many or too few cells."""
        self.headers: dict[str, tuple[int, str]] = {}
        """By field: the number and the header of its column in the file."""
        self.title: list[str] = []
        """The texts above the header."""
        self.headings: dict[str, str] = {}
        """By field: what stands above that header in merged cells."""
        self.rejoined: list[str] = []
        """The headers of the columns in which line breaks or odd blanks were taken as spaces."""
        self.true_time_cells: set[str] = set()
        """The durations whose time cells in a workbook are read as it holds them, whatever the header says."""
        self.misspelt_rows: set[int] = set()
        """Rows with an unknown key, of which nothing more need be said."""
        self._ids_used: set[str | None] = set()

    def take_sheet(
        self, file: File, sheet: InputSheet, places: Mapping[str, int], foreign_places: Mapping[str, int]
    ) -> None:
        self.file, self.ragged = file, sheet.ragged
        columns = {"row": sheet.lines, **{foreign(name): sheet.columns[at] for name, at in foreign_places.items()}}
        self.title = sheet.title
        for name, at in places.items():
            self.headers[name] = (at + 1, sheet.headers[at])
            self.headings[name] = sheet.headings[at] if sheet.headings else ""
            columns[name] = _on_one_line(sheet.columns[at], self.layout.fields[name])
            if columns[name] is not sheet.columns[at]:
                self.rejoined.append(sheet.headers[at])
            if sheet.native:
                columns[origin(name)] = FILE_TEXT - sheet.native[at].cast(pl.Int32)
        self.frame, self.read_lines = pl.DataFrame(columns), sheet.lines
        self.other_columns = {
            header: column
            for at, (header, column) in enumerate(zip(sheet.headers, sheet.columns, strict=True))
            if header and at not in places.values() and column.dtype != pl.Boolean
        }

    @property
    def is_ragged(self) -> pl.Series:
        return pl.Series(np.isin(self.frame["row"].to_numpy(), list(self.ragged)))

    def keep(self, kept: pl.Series) -> None:
        """Leaves out all other rows. A ragged row stays, as nobody can tell what it holds."""
        kept |= self.is_ragged
        self.left_out += len(kept) - int(kept.sum())
        self.frame = self.frame.filter(kept)

    def from_file(self, name: str) -> pl.Series:
        """The cells that are text in a file."""
        return self.cells(name).filter(self.is_file_text(name))

    def is_from_file(self, name: str) -> pl.Series:
        return (self.frame["row"] > 0) & (self.origins(name).fill_null(FILE_TEXT) < 0)

    def is_file_text(self, name: str) -> pl.Series:
        if origin(name) not in self.frame:
            return self.frame["row"] > 0
        return self.origins(name).fill_null(FILE_TEXT) == FILE_TEXT

    def append(self, typed: Sequence[Node], position: Position, keys: Mapping[str, str]) -> None:
        """Add rows typed in the scenario. `keys` gives, for each key that a row may have, its column."""
        rows = []
        for node in typed:
            if isinstance(node, Map):
                rows.append(self._typed_row(node, keys))
            else:
                found = "empty" if node is None else describe(node)
                message = f"a row of '{self.layout.name}' must be a mapping of fields to values, not {found}"
                self.reader.complain(position if node is None else node.position, message)
        names = dict.fromkeys(name for row in rows for name in row)
        frame = pl.DataFrame([pl.Series(name, [row.get(name) for row in rows], _dtype(name)) for name in names])
        if rows:
            self.frame = pl.concat([self.frame, frame], how="diagonal")

    def assign(self, values: Map, rows: pl.Expr) -> None:
        """Overwrite fields in the chosen rows. A field takes the place of its alternatives."""
        for name, value in values.items():
            if name not in self.layout.fields:
                self.reader.complain(
                    values.key_position(name), f"unknown field '{name}'{suggestion(name, self.layout.fields)}"
                )
                continue
            source = self._remember(values.value_position(name))
            displaced = [other for other in self.layout.alternatives(name) if other not in values and value is not None]
            for column, cell in [(str(name), _cell(value)), *((other, None) for other in displaced)]:
                self.frame = self.frame.with_columns(
                    pl.when(rows).then(pl.lit(cell, pl.String)).otherwise(pl.lit(self.cells(column))).alias(column),
                    pl.when(rows)
                    .then(pl.lit(source, pl.Int32))
                    .otherwise(pl.lit(self.origins(column)))
                    .alias(origin(column)),
                )

    def name_the_unnamed(self) -> None:
        """Gives rows without an id the ids `a-b`, `a-b#2`, ... None is used twice, even once its row is removed."""
        if not self.layout.named_by:
            return
        ids = self.cells("id").to_list()
        self._ids_used.update(ids)
        for row, parts in enumerate(zip(*map(self.cells, self.layout.named_by), strict=True)):
            if ids[row] is None and all(parts):
                id = stem = "-".join(parts)
                number = 1
                while id in self._ids_used:
                    number += 1
                    id = f"{stem}#{number}"
                ids[row] = id
                self._ids_used.add(id)
        self.frame = self.frame.with_columns(pl.Series("id", ids, pl.String))

    def cells(self, name: str) -> pl.Series:
        return self._column(name)

    def origins(self, name: str) -> pl.Series:
        return self._column(origin(name))

    def place(self, row: int, name: str | None) -> tuple[Position, str]:
        """Where a cell stands (or a row, without `name`), and words that identify it."""
        line, id = self.frame["row"][row], self.frame["id"][row] if "id" in self.frame else None
        source = self.frame[origin(name)][row] if name and origin(name) in self.frame else None
        if line > 0 and (source is None or source < 0):
            assert self.file is not None
            number, header = self.headers.get(name or "", (0, name))
            words = f"row {line}" + (f" (id '{id}')" if id else "") + (f", column '{header}'" if name else "")
            return Position(self.file.shown, line, number), words
        words = f"{self.layout.name} row '{id}'" if id else f"{self.layout.name} row {row + 1}"
        return self.typed_at[-1 - line if source is None else source], words + (f", '{name}'" if name else "")

    def _typed_row(self, node: Map, keys: Mapping[str, str]) -> dict[str, str | int | None]:
        number = -1 - self._remember(node.position)
        row: dict[str, str | int | None] = {"row": number}
        for key, value in node.items():
            if key not in keys:
                self.reader.complain(node.key_position(key), unknown_key(key, node, keys))
                self.misspelt_rows.add(number)
            elif value is None or isinstance(value, Text):
                row |= {keys[key]: _cell(value), origin(keys[key]): self._remember(node.value_position(key))}
            else:
                self.reader.complain(value.position, f"'{key}' must be a single value, not {describe(value)}")
                self.misspelt_rows.add(number)
        return row

    def _remember(self, position: Position) -> int:
        self.typed_at.append(position)
        return len(self.typed_at) - 1

    def _column(self, name: str) -> pl.Series:
        if name in self.frame:
            return self.frame[name]
        return pl.Series(dtype=_dtype(name)).clear(self.frame.height)


def _on_one_line(cells: pl.Series, field: Field) -> pl.Series:
    """The cells themselves, unless some have line breaks or odd blanks that can only be meant as spaces.

    An id stays as it is written, since it keys random numbers, and two lines of figures are not one number.
    """
    if field.kind in ("moment", "time"):
        if cells.str.contains(rf"[\s{INVISIBLE}&&[^ ]]").any():
            cells = cells.str.replace_all("\u200b", " ").str.replace_all(f"[{INVISIBLE}]", "")
            return cells.str.replace_all(r"\s+", " ")
    elif field.name in _NAMED_IN_THE_SCENARIO and cells.str.contains(r"[\r\n]").any():
        return cells.str.replace_all(r"\s*[\r\n]\s*", " ")
    return cells


def origin(name: str) -> str:
    return f"origin of {name}"


def foreign(header: str) -> str:
    return f"column {header.encode().hex()}"  # Polars would read a header such as ^a$ or * as a pattern.


def _dtype(column: str) -> type[pl.DataType]:
    return pl.Int64 if column == "row" else pl.Int32 if column.startswith(origin("")) else pl.String


def _cell(value: Node) -> str | None:
    return None if value is None else str(value).strip() or None
