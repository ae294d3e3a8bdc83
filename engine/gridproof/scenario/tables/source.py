"""The keys with which a scenario says where a table or a series comes from."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from gridproof.methods.options import Options


def _encoding(name: str) -> str:
    try:
        b"\0\0\0\0".decode(name)
    except (LookupError, ValueError):
        raise ValueError(f"unknown encoding '{name}'; common ones are utf-8, utf-16, cp1252, cp1250, cp1251") from None
    return name


def _delimiter(mark: str) -> str:
    mark = "\t" if mark in ("tab", "\\t") else mark
    if len(mark) != 1 or mark in '"\r\n' or mark.isalnum():
        raise ValueError("'delimiter' must be one punctuation mark, or 'tab'")
    return mark


Several = Annotated[
    list[str | None],
    BeforeValidator(lambda given: given if isinstance(given, list) else [given], str | list[str | None] | None),
]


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
    date_format: str | None = None
    """How dates are written, such as %d/%m/%Y."""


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


class SeriesSource(FileOptions):
    file: str
    """A CSV file or a workbook, relative to the file that names it."""
    column: str
    """The header of the column that holds the values."""
    where: dict[str, Several] = Field(default_factory=dict)
    """Keep the rows whose column has this value, or one of these."""
