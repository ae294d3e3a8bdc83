"""Text files with delimited cells."""

import csv
import io
import re
from collections.abc import Collection, Iterator
from itertools import islice

import polars as pl

from gridproof.errors import Position
from gridproof.scenario.decoding import decode
from gridproof.scenario.files import File
from gridproof.scenario.reader import Reader
from gridproof.scenario.tables.sheet import HEADER_SEARCH_ROWS, Sheet, find_header
from gridproof.scenario.tables.source import FileOptions
from gridproof.wording import counted

_ONE_COLUMN = "\x1f"
_DELIMITERS = {_ONE_COLUMN: "one column", ",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
_BATCH = 20_000
_MOST_COMPLAINTS = 20


def read_delimited(file: File, options: FileOptions, expected: Collection[str], reader: Reader) -> Sheet:
    text, encoding = decode(file, reader, options.encoding, ", or give 'encoding'")
    declared = re.match(r'"?sep=(.)"?[,;]*(?=[\r\n])', text)
    text = text[declared.end() :] if declared else text
    delimiter = options.delimiter or (declared[1] if declared else _likeliest_delimiter(text, expected))
    header_at, _ = find_header(_first_rows(text, delimiter), expected)
    if header_at < 0:
        raise reader.refuse(Position(file.shown, 1, 1), "the file is empty")
    rows = _numbered_rows(text, delimiter, file, reader)
    *above, (header_line, headers) = islice(rows, header_at + 1)
    headers = [header.strip() for header in headers]
    columns, lines = _columns(rows, headers, file, reader)
    how = [encoding, _DELIMITERS.get(delimiter, f"delimiter {delimiter!r}")]
    if any("".join(row).strip() for _, row in above):
        how.append(f"header on line {header_line}")
    return Sheet(headers, header_line, columns, lines, how, dot_may_group=delimiter == ";").without_empty_rows()


def _first_rows(text: str, delimiter: str) -> list[list[str]]:
    try:
        rows = csv.reader(io.StringIO(text[: 2**20], newline=""), delimiter=delimiter, skipinitialspace=True)
        return list(islice(rows, HEADER_SEARCH_ROWS))
    except (csv.Error, ValueError):
        return [line.split(delimiter) for line in text[: 2**20].splitlines()[:HEADER_SEARCH_ROWS]]


def _likeliest_delimiter(text: str, expected: Collection[str]) -> str:
    def merit(delimiter: str) -> tuple[int, int]:
        rows = _first_rows(text, delimiter)
        header_at, matches = find_header(rows, expected)
        return matches, len(rows[header_at]) if header_at >= 0 else 0

    return max(_DELIMITERS, key=merit)


def _numbered_rows(text: str, delimiter: str, file: File, reader: Reader) -> Iterator[tuple[int, list[str]]]:
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for row in rows:
            yield line, row
            line = rows.line_num + 1
    except csv.Error as error:
        raise reader.refuse(Position(file.shown, line), f"row {line}: check its quotation marks ({error})") from None


def _columns(
    rows: Iterator[tuple[int, list[str]]], headers: list[str], file: File, reader: Reader
) -> tuple[list[pl.Series], pl.Series]:
    width, complaints = len(headers), reader.complaints
    named = max(at for at, header in enumerate(headers) if header) + 1
    columns, lines = [pl.Series(dtype=pl.String) for _ in headers], pl.Series(dtype=pl.Int64)
    while batch := list(islice(rows, _BATCH)):
        for line, row in batch:
            if len(row) == width:
                continue
            uneven = "".join(row[width:] if len(row) >= named else row).strip()
            if uneven and reader.complaints - complaints < _MOST_COMPLAINTS:
                hint = "; put a cell that holds the delimiter in quotes" if len(row) > width else ""
                reader.complain(
                    Position(file.shown, line, min(len(row), width) + 1),
                    f"row {line} has {counted(len(row), 'cell')}, but the header has {named}{hint}",
                )
            row[:] = (row + [""] * width)[:width]
        lines.append(pl.Series([line for line, _ in batch], dtype=pl.Int64))
        for column, cells in zip(columns, zip(*(row for _, row in batch), strict=True), strict=True):
            column.append(pl.Series(cells, dtype=pl.String))
    reader.give_up_if_more_than(complaints)
    return columns, lines
