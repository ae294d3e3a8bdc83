"""Spreadsheet workbooks."""

import io
import re
import zipfile
from collections.abc import Collection, Iterator
from datetime import date, datetime, time, timedelta
from typing import Any
from xml.etree import ElementTree

import polars as pl

from gridproof.errors import Position
from gridproof.scenario.files import MOST_BYTES, File
from gridproof.scenario.reader import Reader
from gridproof.scenario.tables.fields import Layout
from gridproof.scenario.tables.sheet import HEADER_SEARCH_ROWS, Gatherer, Sheet, find_header
from gridproof.wording import grouped, quoted, suggestion

MOST_CELLS = 50_000_000
_DAY_ZERO = datetime(1899, 12, 31)
_LAST_SURE_DAY = date(1900, 2, 27)
"""Spreadsheets count a 29 February 1900, which blurs the days from here on."""
_FORMATS_WITH_HOURS = ("18", "19", "20", "21", "22")
"""Those that are built in (ECMA-376, part 1, 18.8.30)."""


def is_workbook(file: File) -> bool:
    return file.head.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_workbook(
    file: File, name: str | None, expected: Collection[str], layout: Layout, position: Position, reader: Reader
) -> Sheet:
    """`position` is where the scenario names the sheet, or else the file."""
    kept = reader.kept if layout.ordered else {}
    sheets = kept["book", file.path] = kept.get(("book", file.path)) or _sheets(file, reader)
    if name is not None and name not in sheets:
        raise reader.refuse(position, f"'{file.shown}' has no sheet '{name}'{suggestion(name, sheets)}")
    headers_at = {
        title: find_header([[_text(cell) for cell in row] for row in rows[:HEADER_SEARCH_ROWS]], expected)
        for title, rows in sheets.items()
    }
    if name is None:
        fitting = [title for title, (_, matches) in headers_at.items() if matches > 0] or list(sheets)
        if len(fitting) != 1:
            raise reader.refuse(position, f"'{file.shown}' has the sheets {quoted(fitting)}; name one with 'sheet'")
        name = fitting[0]
    rows, header_at = sheets[name], headers_at[name][0]
    if header_at < 0:
        raise reader.refuse(position, f"sheet '{name}' of '{file.shown}' is empty")
    key = ("sheet", file.path, name, header_at)
    sheet: Sheet = kept.get(key) or _sheet(file, name, rows, header_at, expected, layout)
    kept[key] = sheet
    return sheet


def _sheet(
    file: File, name: str, rows: list[list[Any]], header_at: int, expected: Collection[str], layout: Layout
) -> Sheet:
    columns = [[row[at] for row in rows[header_at + 1 :]] for at in range(len(rows[header_at]))]
    gatherer = Gatherer([_text(cell).strip() for cell in rows[header_at]], expected, layout)
    lines = pl.Series(range(header_at + 2, len(rows) + 1), dtype=pl.Int64)
    has_dates = any(type(cell) is date for column in columns for cell in column)
    timed = _columns_with_hours(file, name) if has_dates else set()
    gatherer.add(lines, [pl.Series(_texts(each, at in timed), dtype=pl.String) for at, each in enumerate(columns)])
    sheet = gatherer.sheet(
        header_at + 1, [f"sheet '{name}'", *([f"header in row {header_at + 1}"] if header_at else [])]
    )
    kept, sheet.name = sheet.lines - (header_at + 2), name
    sheet.native = [pl.Series([type(cell) is not str for cell in column], dtype=pl.Boolean)[kept] for column in columns]
    return sheet


def _sheets(file: File, reader: Reader) -> dict[str, list[list[Any]]]:
    from python_calamine import CalamineWorkbook

    try:
        faults = list(_faulty_cells(file))
        book = CalamineWorkbook.from_filelike(io.BytesIO(file.content))
        sheets = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}
    except BaseException as error:
        # A damaged archive can fail anywhere in zipfile, zlib, XML or calamine, whose panics are no `Exception`.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        raise reader.refuse(Position(file.shown), f"cannot read the workbook: {error}") from None
    for name, row, column, fault in faults:
        rows = sheets[name]
        rows.extend([] for _ in range(row + 1 - len(rows)))
        for cells in rows if column >= len(rows[row]) else []:
            cells.extend([""] * (max(column + 1, len(rows[0])) - len(cells)))
        rows[row][column] = fault
    return sheets


def _sheets_as_xml(file: File) -> Iterator[tuple[str, bytes]]:
    """By name. Only an .xlsx file has any."""
    if not file.head.startswith(b"PK"):
        return
    archive = zipfile.ZipFile(io.BytesIO(file.content))
    if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
        raise ValueError(f"it unpacks to more than {MOST_BYTES // 2**30} GiB")
    if "xl/workbook.xml" not in archive.namelist():
        return
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {relation.attrib["Id"]: relation.attrib["Target"] for relation in relations}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = targets[next(value for key, value in sheet.attrib.items() if key.endswith("}id"))]
        yield sheet.attrib["name"], archive.read(target.lstrip("/") if target.startswith("/") else f"xl/{target}")


def _columns_with_hours(file: File, name: str) -> set[int]:
    """The places of those in which a cell is formatted to show a time of day."""
    content = next((content for title, content in _sheets_as_xml(file) if title == name), None)
    if content is None:
        return set()
    try:
        styles = ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(file.content)).read("xl/styles.xml"))
    except (KeyError, ElementTree.ParseError):
        return set()
    with_hours: set[str | None] = {*_FORMATS_WITH_HOURS}
    for each in styles.iterfind("{*}numFmts/{*}numFmt"):
        if "h" in re.sub(r'"[^"]*"|\[[^]]*]|\\.', "", each.get("formatCode", "")).lower():
            with_hours.add(each.get("numFmtId"))
    timed = {at for at, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")) if style.get("numFmtId") in with_hours}
    cells = re.finditer(
        rb"""<(?:\w+:)?c\b(?=[^>]*\br=["']([A-Z]+))(?=[^>]*\bs=["'](\d{1,9})["'])[^>]*(?<!/)>""", content
    )
    return {_column_number(letters.decode()) - 1 for letters in {cell[1] for cell in cells if int(cell[2]) in timed}}


def _faulty_cells(file: File) -> Iterator[tuple[str, int, int, str]]:
    """Errors such as #N/A, and formulas that were never calculated. calamine would pass them off as empty cells."""
    for name, content in _sheets_as_xml(file):
        _check_extent(name, content)
        if not re.search(rb"""t=["']e["']|<(\w+:)?f[ >/]""", content):
            continue
        for cell in ElementTree.fromstring(content).iterfind(".//{*}c"):
            value = cell.findtext("{*}v")
            uncalculated = cell.find("{*}f") is not None and not value and cell.get("t") not in ("str", "inlineStr")
            if (cell.get("t") == "e" or uncalculated) and (place := re.fullmatch(r"([A-Z]+)(\d+)", cell.get("r", ""))):
                yield name, int(place[2]) - 1, _column_number(place[1]) - 1, value or "#formula without a value"


def _check_extent(name: str, content: bytes) -> None:
    """calamine holds a sheet as one rectangle, which a single stray cell in a far corner makes enormous."""
    letters, rows = set[bytes](), 0
    for cell in re.finditer(rb"""<(?:\w+:)?c\b[^>]*?\br=["']([A-Za-z]+)(\d+)["'][^>]*(?<!/)>""", content):
        letters.add(cell[1])
        rows = max(rows, int(cell[2]))
    if rows * max((_column_number(each.decode().upper()) for each in letters), default=0) > MOST_CELLS:
        raise ValueError(
            f"sheet '{name}' spans more than {grouped(MOST_CELLS)} cells; delete stray cells, or save it as CSV"
        )


def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters)))


def _texts(column: list[Any], shows_hours: bool) -> list[str]:
    """calamine gives a moment at midnight as a bare date."""
    column = [_as_hours(cell) if isinstance(cell, date) and cell.year == 1900 else cell for cell in column]
    midnight = " 00:00:00" if shows_hours or any(type(cell) is datetime for cell in column) else ""
    return [f"{cell}{midnight}" if type(cell) is date else _text(cell) for cell in column]


def _as_hours(cell: date) -> date | timedelta:
    """A time of 24:00 or more comes as a moment in the first days of 1900."""
    moment = cell if isinstance(cell, datetime) else datetime.combine(cell, time())
    return moment - _DAY_ZERO if moment.date() <= _LAST_SURE_DAY else cell


def _text(cell: Any) -> str:
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(cell)
