"""Spreadsheet workbooks."""

import io
import re
import zipfile
from collections.abc import Collection, Iterator
from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple
from xml.etree import ElementTree

import polars as pl

from gridproof.errors import Position
from gridproof.scenario.files import MOST_BYTES, File
from gridproof.scenario.reader import Reader
from gridproof.scenario.tables import merged_cells, traces
from gridproof.scenario.tables.fields import Layout
from gridproof.scenario.tables.merged_headers import SheetHeader, header_of
from gridproof.scenario.tables.merged_ranges import Merge, merges_in_archive
from gridproof.scenario.tables.sheet import HEADER_SEARCH_ROWS, Copies, Gatherer, InputSheet
from gridproof.wording import grouped, quoted, suggestion

MOST_CELLS = 50_000_000
_DAY_ZERO = datetime(1899, 12, 31)
_LAST_SURE_DAY = date(1900, 2, 27)
"""Spreadsheets count a 29 February 1900, which blurs the days from here on."""
_BUILT_IN_FORMATS = {
    **{"18": "h:mm am/pm", "19": "h:mm:ss am/pm", "20": "h:mm", "21": "h:mm:ss", "22": "m/d/yy h:mm"},
    "46": "[h]:mm:ss",
}
"""The built-in number formats that show hours (ECMA-376, part 1, 18.8.30)."""


class _Grid(NamedTuple):
    rows: list[list[Any]]
    merges: list[Merge]
    """Cut to the rectangle of the rows."""


def is_workbook(file: File) -> bool:
    return file.head.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_workbook(
    file: File, name: str | None, expected: Collection[str], layout: Layout, position: Position, reader: Reader
) -> InputSheet:
    """Reads the named sheet, or else the only one that holds any `expected` header.

    `position` is where the scenario names the sheet, or else the file.
    """
    kept = reader.kept if layout.ordered else {}
    sheets = kept["book", file.path] = kept.get(("book", file.path)) or _sheets(file, reader)
    if name is not None and name not in sheets:
        raise reader.refuse(position, f"'{file.shown}' has no sheet '{name}'{suggestion(name, sheets)}")
    headers = {
        title: header_of([[_text(cell) for cell in row] for row in rows[:HEADER_SEARCH_ROWS]], merges, expected)
        for title, (rows, merges) in sheets.items()
    }
    if name is None:
        fitting = [title for title, header in headers.items() if header.matches > 0] or list(sheets)
        if len(fitting) != 1:
            raise reader.refuse(position, f"'{file.shown}' has the sheets {quoted(fitting)}; name one with 'sheet'")
        name = fitting[0]
    header = headers[name]
    if header.row < 0:
        raise reader.refuse(position, f"sheet '{name}' of '{file.shown}' is empty")
    key = ("sheet", file.path, name, header.row, *header.names)
    sheet: InputSheet = kept.get(key) or _sheet(file, name, sheets[name], header, expected, layout)
    kept[key] = sheet
    return sheet


def _sheet(
    file: File, name: str, grid: _Grid, header: SheetHeader, expected: Collection[str], layout: Layout
) -> InputSheet:
    body, copies = merged_cells.spread(grid.rows, grid.merges, header.row + 1)
    columns = [[row[at] for row in body] for at in range(len(header.names))]
    names, spanned = _with_spanned_columns(header, grid, columns, copies)
    gatherer = Gatherer(names, expected, layout)
    lines = pl.Series(range(header.row + 2, len(grid.rows) + 1), dtype=pl.Int64)
    needs_formats = any(_may_need_its_format(cell) for column in columns for cell in column)
    formats = _formats_by_column(file, name) if needs_formats else None
    timed = {at for at, codes in (formats or {}).items() if any("h" in code.replace("[h]", "") for code in codes)}
    gatherer.add(lines, [pl.Series(_texts(each, at in timed), dtype=pl.String) for at, each in enumerate(columns)])
    how = [f"sheet '{name}'"]
    if header.is_merged or any(header.headings):
        how.append(f"{traces.MERGED_HEADER} up to row {header.row + 1}")
    elif header.row:
        how.append(f"header in row {header.row + 1}")
    sheet = gatherer.sheet(header.row + 1, how)
    kept, sheet.name = sheet.lines - (header.row + 2), name
    sheet.native = [pl.Series([type(cell) is not str for cell in column], dtype=pl.Boolean)[kept] for column in columns]
    sheet.headings, sheet.copies, sheet.spanned = header.headings, copies, spanned
    above = [cell.strip() for row in grid.rows[: header.row] for cell in row if isinstance(cell, str)]
    sheet.title = [text for text in above if text]
    if formats is not None:
        sheet.shows_hours_first = {at for at, codes in formats.items() if any(re.match(r"\[?h", c) for c in codes)}
    return sheet


def _may_need_its_format(cell: Any) -> bool:
    """Whether it is a bare date, which may stand for midnight, or a duration."""
    return type(cell) in (date, time, timedelta) or (type(cell) is datetime and cell.year <= 1900)


def _with_spanned_columns(
    header: SheetHeader, grid: _Grid, columns: list[list[Any]], copies: Copies
) -> tuple[list[str], dict[int, int]]:
    """The headers, in which 'Start (2)' is the second column under a merged 'Start' if it has values of its own.

    The second value gives for each such column the place of the first.
    """
    names, spanned = list(header.names), {}
    for merge in grid.merges:
        if merge.top <= header.row <= merge.bottom and names[merge.left]:
            for at in range(merge.left + 1, merge.right + 1):
                if not names[at] and sum(cell != "" for cell in columns[at]) > len(copies.get(at, ())):
                    names[at], spanned[at] = f"{names[merge.left]} ({at - merge.left + 1})", merge.left
    return names, spanned


def _sheets(file: File, reader: Reader) -> dict[str, _Grid]:
    from python_calamine import CalamineWorkbook

    try:
        faults = list(_faulty_cells(file))
        book = CalamineWorkbook.from_filelike(io.BytesIO(file.content))
        sheets, merges = {}, {}
        for name in book.sheet_names:
            sheet = book.get_sheet_by_name(name)
            sheets[name], ranges = sheet.to_python(skip_empty_area=False), sheet.merged_cell_ranges
            if ranges is not None:
                merges[name] = [Merge(*first, *last) for first, last in ranges]
        if sheets and not merges and file.head.startswith(b"PK"):
            merges = merges_in_archive(file.content)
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
    return {name: _grid(rows, merges.get(name, [])) for name, rows in sheets.items()}


def _grid(rows: list[list[Any]], merges: list[Merge]) -> _Grid:
    width = max(map(len, rows), default=0)
    for row in rows:
        row.extend([""] * (width - len(row)))
    inside = [
        merge._replace(bottom=min(merge.bottom, len(rows) - 1), right=min(merge.right, width - 1))
        for merge in sorted(merges)
        if merge.top < len(rows) and merge.left < width
    ]
    return _Grid(rows, inside)


def _sheets_as_xml(file: File) -> Iterator[tuple[str, bytes]]:
    """The name and the XML of each sheet of an .xlsx file. Other formats give none."""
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


def _formats_by_column(file: File, name: str) -> dict[int, set[str]] | None:
    """By the place of a column: the number formats of its cells that show hours. Only an .xlsx file tells."""
    content = next((content for title, content in _sheets_as_xml(file) if title == name), None)
    if content is None:
        return None
    try:
        styles = ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(file.content)).read("xl/styles.xml"))
    except (KeyError, ElementTree.ParseError):
        return None
    codes = dict(_BUILT_IN_FORMATS)
    for each in styles.iterfind("{*}numFmts/{*}numFmt"):
        code = re.sub(r"\[h+]", "[h]", each.get("formatCode", "").lower())
        codes[each.get("numFmtId", "")] = re.sub(r'"[^"]*"|\[(?!h])[^]]*]|\\.', "", code)
    by_style = [codes.get(style.get("numFmtId", ""), "") for style in styles.iterfind("{*}cellXfs/{*}xf")]
    cells = re.finditer(
        rb"""<(?:\w+:)?c\b(?=[^>]*\br=["']([A-Z]+))(?=[^>]*\bs=["'](\d{1,9})["'])[^>]*(?<!/)>""", content
    )
    formats: dict[int, set[str]] = {}
    for letters, style in {(cell[1].decode(), int(cell[2])) for cell in cells}:
        if style < len(by_style) and "h" in by_style[style]:
            formats.setdefault(_column_number(letters) - 1, set()).add(by_style[style])
    return formats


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
    """The cells as text. calamine gives a moment at midnight as a bare date, so that time is put back."""
    column = [_as_hours(cell) if isinstance(cell, date) and cell.year == 1900 else cell for cell in column]
    midnight = " 00:00:00" if shows_hours or any(type(cell) is datetime for cell in column) else ""
    return [f"{cell}{midnight}" if type(cell) is date else _text(cell) for cell in column]


def _as_hours(cell: date) -> date | timedelta:
    """The duration that a cell stands for: calamine gives 24:00 or more as a moment in the first days of 1900."""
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
