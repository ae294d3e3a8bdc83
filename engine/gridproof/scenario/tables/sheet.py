"""The cells of a file under their headers, still as text."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

import polars as pl

from gridproof.scenario.tables.fields import Layout
from gridproof.scenario.tables.merged_ranges import Merge
from gridproof.scenario.tables.stated_forms import clock_form, without_forms
from gridproof.scenario.tables.stated_zones import without_zone
from gridproof.spelling import INVISIBLE

HEADER_SEARCH_ROWS = 30
MOST_COLUMNS = 20_000
MOST_LABELS = 10_000
_BLANKS = " \t\r\n\v\f\x85\u00a0\u2028\u2029\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B))) + INVISIBLE

Copies = dict[int, dict[int, Merge]]
"""By the place of a column and by line: the merged cell whose value a cell has taken."""


@dataclass
class InputSheet:
    headers: list[str]
    header_line: int
    columns: list[pl.Series]
    """Trimmed text; null where a cell is empty. A column that nobody asked for holds labels, or mere flags."""
    lines: pl.Series
    """The line of the file, or the row of the workbook, on which each row begins."""
    how: list[str]
    """What the report says of the reading."""
    native: list[pl.Series] | None = None
    """Whether a cell was a number or a date in a workbook, to which no decimal mark or date format applies."""
    dot_may_group: bool = True
    """Whether 1.234 could be a thousand and more. Only commas between the cells speak against it."""
    empty_lines: list[int] = field(default_factory=list)
    """The numbers of the empty lines between rows."""
    last_row: list[str] = field(default_factory=list)
    """Its cells that are not empty, from all columns."""
    ragged: dict[int, str] = field(default_factory=dict)
    """By line: the fault of each record with too many or too few cells. Those cells are taken as empty."""
    name: str | None = None
    """The name of the sheet in a workbook."""
    title: list[str] = field(default_factory=list)
    """The texts above the header."""
    headings: list[str] = field(default_factory=list)
    """In a workbook: what stands above each name in a header of several rows."""
    copies: Copies = field(default_factory=dict)
    spanned: dict[int, int] = field(default_factory=dict)
    """By the place of a column that shares a merged header: the place of the first column under it."""
    shows_hours_first: Collection[int] | None = None
    """The places of the columns with cells that are formatted like h:mm; None where formats are not known."""


class Gatherer:
    """Puts a sheet together from batches of rows, leaving out those that are empty."""

    def __init__(self, headers: list[str], expected: Collection[str], layout: Layout) -> None:
        """Beside the `expected` columns, it keeps all of a file of series, and those of records with few values."""
        wanted, labels = set(map(folded, headers if layout.ordered else expected)), layout.records
        if layout.records:
            wanted |= {folded(header) for header in headers if bare(header) in wanted or is_clock_duration(header)}
        self.headers = headers
        self._columns = [
            pl.Series(dtype=pl.String if folded(header) in wanted else _labels() if labels and header else pl.Boolean)
            for header in headers
        ]
        self._lines, self._empty = pl.Series(dtype=pl.Int64), pl.Series(dtype=pl.Int64)
        self._last_row: list[str] = []
        self.ragged: dict[int, str] = {}

    def add(self, lines: pl.Series, columns: list[pl.Series]) -> None:
        trimmed = pl.all().str.strip_chars(_BLANKS)
        frame = pl.DataFrame({str(at): column for at, column in enumerate(columns)}).select(trimmed)
        frame = frame.select(pl.when(pl.all() != "").then(pl.all()))
        filled = frame.select(pl.any_horizontal(pl.all().is_not_null())).to_series()
        if self.ragged:
            filled |= pl.Series([line in self.ragged for line in lines], dtype=pl.Boolean)
        self._lines.append(lines.filter(filled))
        self._empty.append(lines.filter(~filled))
        frame = frame.filter(filled)
        self._last_row = [cell for cell in frame.row(-1) if cell] if frame.height else self._last_row
        for at, column in enumerate(frame):
            self._columns[at] = _joined(self._columns[at], column)

    def sheet(self, header_line: int, how: list[str], dot_may_group: bool = True) -> InputSheet:
        between = self._empty.filter(self._empty < self._lines[-1]).to_list() if len(self._lines) else []
        return InputSheet(
            self.headers,
            header_line,
            self._columns,
            self._lines,
            how,
            None,
            dot_may_group,
            between,
            self._last_row,
            self.ragged,
        )


def _labels() -> pl.DataType:
    return pl.Categorical(pl.Categories.random(physical=pl.UInt16))


def _joined(column: pl.Series, cells: pl.Series) -> pl.Series:
    """The column with further cells. Labels that grow too many are replaced by flags for the filled cells."""
    dtype = column.dtype
    if dtype == pl.String:
        return column.append(cells)
    if isinstance(dtype, pl.Categorical):
        with suppress(pl.exceptions.ComputeError):  # The labels do not fit in 16 bits.
            labels = cells.cast(dtype)
            if len(dtype.categories.to_series()) <= MOST_LABELS:
                return column.append(labels)
        column = _is_filled(column)
    return column.append(_is_filled(cells))


def _is_filled(column: pl.Series) -> pl.Series:
    return column.is_not_null().replace(False, None)


@lru_cache(4096)
def folded(header: str) -> str:
    """A header without case, spaces and brackets: 'Capacity (MW)' and 'Capacity, MW' are 'capacity_mw'."""
    visible = re.sub(f"[{INVISIBLE}]", "", header.casefold())
    return re.sub(r"(?:[\s_()\[\]-]|,\s|\.(?=[)\]]))+", "_", visible).strip("_")


def bare(header: str) -> str:
    """A folded header without the zone and the form that it states: 'Start (dd/mm/yyyy, UTC)' is 'start'."""
    return folded(without_forms(without_zone(header)).replace(",", " "))


def is_clock_duration(header: str) -> bool:
    """Whether the header is that of a duration in a clock's form, such as 'Duration (hh:mm)'."""
    return bare(header) == "duration" and clock_form(header) is not None


def find_header(rows: Sequence[Sequence[str]], expected: Collection[str]) -> tuple[int, int]:
    """The place of the first row that holds the most `expected` headers, and how many it holds."""
    wanted = {folded(header) for header in expected}
    scores = [
        (len(wanted.intersection(map(folded, row))), any(cell.strip() for cell in row))
        for row in rows[:HEADER_SEARCH_ROWS]
    ]
    best = max(scores, default=(0, False))
    return (scores.index(best), best[0]) if best[1] else (-1, -1)
