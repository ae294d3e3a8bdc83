"""The keys with which a scenario says where a table or a series comes from."""

import codecs
import json
import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from gridproof.methods.options import Options
from gridproof.methods.row_filters import Several

SERIAL_DAYS = "excel"
_NO_CHARACTER_SETS = ("unicode-escape", "raw-unicode-escape", "idna", "punycode", "utf-7")


MergedNumbers = Literal["each", "once"]


def as_yaml(header: str) -> str:
    """The header as it must be typed in YAML between braces or brackets, in quotes if it needs them."""
    is_plain = re.fullmatch(r"[\w.][\w .()/%+-]*", header) and header.lower() != "null"
    return header if is_plain else json.dumps(header, ensure_ascii=False)


def _encoding(name: str) -> str:
    try:
        b"\0\0\0\0".decode(name)
        if codecs.lookup(name).name in _NO_CHARACTER_SETS:
            raise LookupError(name)
    except (LookupError, ValueError):
        raise ValueError(f"unknown encoding '{name}'; common ones are utf-8, utf-16, cp1252, cp1250, cp1251") from None
    return name


def _delimiter(mark: str) -> str:
    mark = "\t" if mark in ("tab", "\\t") else mark
    if len(mark) != 1 or mark in '"\r\n' or mark.isalnum():
        raise ValueError("'delimiter' must be one punctuation mark, or 'tab'")
    return mark


def _date_format(pattern: str) -> str:
    parts = re.findall("%(.?)", pattern)
    counts = [sum(part in kind for part in parts) for kind in ("Yy", "mbB", "d")]
    is_known = all(part and part in "YymbBdaAHIMSpfz" for part in parts) and len(set(parts)) == len(parts)
    if pattern != SERIAL_DAYS and not (is_known and counts == [1, 1, 1]):
        raise ValueError(
            f'\'date_format\' needs a day, a month and a year, such as "%d/%m/%Y" or "%m/%d/%y", or is {SERIAL_DAYS}'
        )
    return pattern


class FileOptions(Options):
    """How to read a file. Each is found out from the file where it is not given."""

    sheet: str | None = None
    """The sheet of a workbook."""
    encoding: Annotated[str, AfterValidator(_encoding)] | None = None
    """The encoding of a text file, such as cp1250."""
    delimiter: Annotated[str, AfterValidator(_delimiter)] | None = None
    """The mark between the cells of a text file."""
    decimal: Literal[".", ","] | None = None
    """The decimal mark."""
    date_format: Annotated[str, AfterValidator(_date_format)] | None = None
    """How dates are written, such as %d/%m/%Y; `excel` for a count of days from 1900."""
    merged_numbers: MergedNumbers | None = None
    """Whether an amount in a cell that is merged over several rows, such as customers, counts in `each` or `once`."""


class RowOperations(Options):
    """Applied in the order where, set, remove, change, add."""

    where: dict[str, Several] = Field(default_factory=dict)
    """Keep the rows whose column has this value, or one of these."""
    set: dict[str, str | None] = Field(default_factory=dict)
    """Give a field the same value in every row."""
    remove: list[str] = Field(default_factory=list)
    """The ids of rows to leave out."""
    change: dict[str, dict[str, str | None]] = Field(default_factory=dict)
    """New values of fields, by the id of the row."""
    add: list[Any] = Field(default_factory=list)
    """Further rows."""


class TableSource(FileOptions, RowOperations):
    file: str | None = None
    """A CSV file or a workbook, relative to the file that names it."""
    rows: list[Any] | None = None
    """The rows themselves, in place of a file."""
    columns: dict[str, str] = Field(default_factory=dict)
    """Our name of a field: the file's header for it."""
    measured_in: dict[str, str] = Field(default_factory=dict)
    """Our name of a field: the unit of the file's column, such as kW, min or %, or its form or time zone."""
    ignore_columns: list[str] = Field(default_factory=list)
    """Headers of the file that are not taken for fields by their names, and draw no warning."""
    exact_spelling: bool = False
    """Whether values that differ only in spelling, such as Gas and GAS, are meant to be different."""


class SeriesSource(FileOptions):
    file: str
    """A CSV file or a workbook, relative to the file that names it."""
    column: str
    """The header of the column that holds the values."""
    measured_in: str | None = None
    """The unit of that column, such as kW or %, where its header does not state it."""
    where: dict[str, Several] = Field(default_factory=dict)
    """Keep the rows whose column has this value, or one of these."""
    exact_spelling: bool = False
    """Whether `where` takes values that differ only in spelling, such as North and NORTH, as different."""
