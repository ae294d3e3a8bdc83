"""The cells of a file under their headers, still as text."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

import polars as pl

HEADER_SEARCH_ROWS = 30


@dataclass
class Sheet:
    headers: list[str]
    header_line: int
    columns: list[pl.Series]
    """Trimmed text; null where a cell is empty."""
    lines: pl.Series
    """The line of the file, or the row of the workbook, on which each row begins."""
    how: list[str]
    """What the report says of the reading."""
    native: list[pl.Series] | None = None
    """Whether a cell was a number in a workbook, to which no decimal mark applies."""
    dot_may_group: bool = False
    """Whether the file looks like one in which 1.234 could be a thousand and more."""
    empty_lines: list[int] = field(default_factory=list)
    """Those between rows."""

    def without_empty_rows(self) -> "Sheet":
        self.columns = [column.str.strip_chars().replace("", None) for column in self.columns]
        filled = pl.select(pl.any_horizontal([pl.lit(column).is_not_null() for column in self.columns])).to_series()
        kept = self.lines.filter(filled)
        if len(kept) < len(self.lines):
            empty = self.lines.filter(~filled)
            self.empty_lines = empty.filter(empty < kept[-1]).to_list() if len(kept) else []
            self.columns, self.lines = [column.filter(filled) for column in self.columns], kept
            self.native = self.native and [column.filter(filled) for column in self.native]
        return self


def folded(header: str) -> str:
    """A header without regard to case, spaces and brackets: 'Capacity (MW)' is 'capacity_mw'."""
    return re.sub(r"[\s_()\[\]-]+", "_", header.casefold()).strip("_")


def find_header(rows: Sequence[Sequence[str]], expected: Collection[str]) -> tuple[int, int]:
    """The place of the first row that holds the most `expected` headers, and how many it holds."""
    wanted = {folded(header) for header in expected}
    scores = [
        (len(wanted.intersection(map(folded, row))), any(cell.strip() for cell in row))
        for row in rows[:HEADER_SEARCH_ROWS]
    ]
    best = max(scores, default=(0, False))
    return (scores.index(best), best[0]) if best[1] else (-1, -1)
