"""Text files with delimited cells."""

import csv
import re
import sys
from collections.abc import Collection, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import chain, islice

import polars as pl

from gridproof.errors import Position
from gridproof.scenario.decoding import encoding_of, pieces
from gridproof.scenario.files import File
from gridproof.scenario.reader import Reader
from gridproof.scenario.tables.fields import MOST_COMPLAINTS, Layout
from gridproof.scenario.tables.sheet import HEADER_SEARCH_ROWS, MOST_COLUMNS, Gatherer, InputSheet, find_header
from gridproof.scenario.tables.source import FileOptions
from gridproof.wording import counted, grouped

_ONE_COLUMN = "\x1f"
_DELIMITERS = {_ONE_COLUMN: "one column", ",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_BATCH_CELLS = 400_000
_MOST_COLUMNS_FOR_POLARS = 200
"""The pattern that checks a piece of text for polars grows with the number of columns."""
_LEAST_FOR_POLARS = 20_000
"""Characters. Below this, checking that polars may take over costs more than it saves."""


def read_delimited(
    file: File, options: FileOptions, expected: Collection[str], layout: Layout, reader: Reader
) -> InputSheet:
    """Reads a text file, finding its encoding, delimiter and header row where the options do not give them.

    A row with too many or too few cells is an error, except in a table of records, which keeps it as ragged.
    """
    encoding = encoding_of(file, reader, options.encoding, ", or give 'encoding'")
    rest = pieces(file, encoding)
    text = "".join(islice(rest, 2))
    declared = re.match(r'"?sep=([^"\r\n])"?[,;]*(?=[\r\n])', text, re.IGNORECASE)
    text = text[declared.end() :] if declared else text
    delimiter = options.delimiter or (declared[1] if declared else _likeliest_delimiter(text, expected))
    header_at, _ = find_header(_first_rows(text, delimiter), expected)
    scanner = _Scanner(chain([text], rest), delimiter, file, reader)
    first_rows = scanner.first_rows(header_at + 1)
    if not first_rows or not "".join(first_rows[-1][1]).strip():
        raise reader.refuse(Position(file.shown, 1, 1), "the file is empty")
    *above, (header_line, headers) = first_rows
    if len(headers) > MOST_COLUMNS:
        message = f"the file has more than {grouped(MOST_COLUMNS)} columns; put each record on a line of its own"
        raise reader.refuse(Position(file.shown, header_line), message)
    gatherer = Gatherer([header.strip() for header in headers], expected, layout)
    scanner.read_into(gatherer, keep_ragged=layout.records)
    how = [encoding, _DELIMITERS.get(delimiter, f"delimiter {delimiter!r}")]
    if any("".join(row).strip() for _, row in above):
        how.append(f"header on line {header_line}")
    sheet = gatherer.sheet(header_line, how, dot_may_group=delimiter != ",")
    sheet.title = [cell.strip() for _, row in above for cell in row if cell.strip()]
    return sheet


def _first_rows(text: str, delimiter: str) -> list[list[str]]:
    lines = (line[0] for line in _LINE.finditer(text, 0, 2**22))
    try:
        return list(islice(csv.reader(lines, delimiter=delimiter, skipinitialspace=True), HEADER_SEARCH_ROWS))
    except (csv.Error, ValueError):
        return [line.split(delimiter) for line in text[: 2**20].splitlines()[:HEADER_SEARCH_ROWS]]


def _likeliest_delimiter(text: str, expected: Collection[str]) -> str:
    def merit(delimiter: str) -> tuple[int, int]:
        rows = _first_rows(text, delimiter)
        header_at, matches = find_header(rows, expected)
        return matches, len(rows[header_at]) if header_at >= 0 else 0

    return max(_DELIMITERS, key=merit)


class _Scanner:
    """Reads pieces of text. polars takes those that are regular beyond doubt, and Python's csv all others.

    polars alone would pad a short row in silence, and does not know the line on which a row stands.
    """

    def __init__(self, pieces: Iterator[str], delimiter: str, file: File, reader: Reader) -> None:
        self._pieces, self._delimiter, self._file, self._reader = pieces, delimiter, file, reader
        self._piece, self._at, self._line = "", 0, 1
        self._complaints = reader.complaints

    def first_rows(self, count: int) -> list[tuple[int, list[str]]]:
        return list(islice(self._rows(), count)) if self._has_more() else []

    def read_into(self, gatherer: Gatherer, keep_ragged: bool) -> None:
        """Hands all remaining rows to the gatherer. A second thread scans the next batch in the meantime."""
        batches = self._batches(gatherer.headers, gatherer.ragged if keep_ragged else None)
        with ThreadPoolExecutor(1) as ahead:
            coming = ahead.submit(next, batches, None)
            while batch := coming.result():
                coming = ahead.submit(next, batches, None)
                gatherer.add(*batch)
        self._reader.give_up_if_more_than(self._complaints)

    def _batches(
        self, headers: list[str], ragged: dict[int, str] | None
    ) -> Iterator[tuple[pl.Series, list[pl.Series]]]:
        """The lines of some rows, and their cells by column."""
        while self._has_more():
            if (columns := self._regular_columns(len(headers))) is not None:
                yield pl.int_range(self._line, self._line + len(columns[0]), eager=True), columns
                self._at, self._line = len(self._piece), self._line + len(columns[0])
                continue
            rows = self._rows()
            while batch := list(islice(rows, _BATCH_CELLS // len(headers))):
                cells = zip(*(self._evened(line, row, headers, ragged) for line, row in batch), strict=True)
                lines = pl.Series([line for line, _ in batch], dtype=pl.Int64)
                yield lines, [pl.Series(column, dtype=pl.String) for column in cells]

    def _has_more(self) -> bool:
        if self._at == len(self._piece):
            self._piece, self._at = next(self._pieces, ""), 0
        return bool(self._piece)

    def _regular_columns(self, width: int) -> list[pl.Series] | None:
        text, delimiter = self._piece[self._at :], self._delimiter
        if len(text) < _LEAST_FOR_POLARS or not 1 < width <= _MOST_COLUMNS_FOR_POLARS or delimiter not in ",;\t|":
            return None
        cell = rf'(?:"(?:[^"\r\n]|"")*"|[^"\r\n{delimiter}]*)'
        content = f"{delimiter.join(map(str, range(width)))}\n{text}".encode()
        regular = rf"\A(?:{cell}(?:[{delimiter}]{cell}){{{width - 1}}}\r?\n)*\z"
        if not pl.Series([content]).cast(pl.String).str.contains(regular)[0]:
            return None
        return pl.read_csv(content, separator=delimiter, infer_schema=False).get_columns()

    def _lines(self) -> Iterator[str]:
        while self._has_more():
            line = _LINE.match(self._piece, self._at)
            assert line is not None
            self._at, self._line = line.end(), self._line + 1
            yield line[0]

    def _rows(self) -> Iterator[tuple[int, list[str]]]:
        """Each row with its line, until a row ends at the end of a piece, where polars may take over again."""
        line = self._line
        try:
            for row in csv.reader(self._lines(), delimiter=self._delimiter, skipinitialspace=True, strict=True):
                yield line, row
                if self._at == len(self._piece):
                    return
                line = self._line
        except csv.Error as error:
            message = f"row {line}: check its quotation marks ({error})"
            raise self._reader.refuse(Position(self._file.shown, line), message) from None

    def _evened(self, line: int, row: list[str], headers: list[str], ragged: dict[int, str] | None) -> list[str]:
        """The row with as many cells as the header. Missing or further cells that matter are a fault."""
        width = len(headers)
        if len(row) == width:
            return row
        named = next(at for at in range(width, 0, -1) if headers[at - 1])
        if "".join(row[width:] if len(row) >= named else row).strip():
            hint = "; put a cell that holds the delimiter in quotes" if len(row) > width else ""
            fault = f"has {counted(len(row), 'cell')}, but the header has {named}{hint}"
            if ragged is not None:
                ragged[line] = sys.intern(f"it {fault}")
                return [""] * width
            self._reader.complain(Position(self._file.shown, line, min(len(row), width) + 1), f"row {line} {fault}")
            self._reader.give_up_if_more_than(self._complaints + MOST_COMPLAINTS - 1)
        return (row + [""] * width)[:width]
