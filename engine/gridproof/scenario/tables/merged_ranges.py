"""Where a workbook has merged cells. calamine tells that for .xlsx and .xls; .ods and .xlsb are read here."""

import io
import struct
import zipfile
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_MOST_REPEATS = 10_000
"""An .ods file writes a run of equal rows or cells once. Merged ones that repeat more often are only formatting."""
_SHEET_RECORD, _MERGE_RECORD = 156, 176
"""BrtBundleSh and BrtMergeCell ([MS-XLSB], 2.3)."""


class Merge(NamedTuple):
    """Rows and columns count from 0, and both ends are included."""

    top: int
    left: int
    bottom: int
    right: int


def merges_in_archive(content: bytes) -> dict[str, list[Merge]]:
    """The merged cells of each sheet of an .ods or an .xlsb file, by the name of the sheet."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    if "content.xml" in archive.namelist():
        return _in_open_document(archive.read("content.xml"))
    return _in_binary_workbook(archive)


def _in_open_document(content: bytes) -> dict[str, list[Merge]]:
    if b"-spanned" not in content:
        return {}
    tables = ElementTree.fromstring(content).iter(f"{_TABLE}table")
    return {table.get(f"{_TABLE}name", ""): list(_spans(table)) for table in tables}


def _spans(table: ElementTree.Element) -> Iterator[Merge]:
    def number(element: ElementTree.Element, what: str) -> int:
        return int(element.get(f"{_TABLE}number-{what}", 1))

    top = 0
    for row in table.iter(f"{_TABLE}table-row"):
        left, rows = 0, number(row, "rows-repeated")
        for cell in row:
            height, width = number(cell, "rows-spanned"), number(cell, "columns-spanned")
            cells = number(cell, "columns-repeated")
            if height * width > 1 and rows * cells <= _MOST_REPEATS:
                for first_row in range(top, top + rows):
                    for first_column in range(left, left + cells):
                        yield Merge(first_row, first_column, first_row + height - 1, first_column + width - 1)
            left += cells
        top += rows


def _in_binary_workbook(archive: zipfile.ZipFile) -> dict[str, list[Merge]]:
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.bin.rels"))
    targets = {relation.attrib["Id"]: relation.attrib["Target"] for relation in relations}
    found = {}
    for record in _records(archive.read("xl/workbook.bin"), _SHEET_RECORD):
        relation, end = _wide_string(record, 8)
        name, _ = _wide_string(record, end)
        if target := targets.get(relation):
            sheet = archive.read(target.lstrip("/") if target.startswith("/") else f"xl/{target}")
            corners = (struct.unpack("<4I", each) for each in _records(sheet, _MERGE_RECORD))
            found[name] = [Merge(top, left, bottom, right) for top, bottom, left, right in corners]
    return found


def _records(content: bytes, wanted: int) -> Iterator[bytes]:
    """The data of the records of one type. Each record begins with its type and its length."""
    at = 0
    while at < len(content):
        kind, at = _short_number(content, at)
        length, at = _short_number(content, at)
        if kind == wanted:
            yield content[at : at + length]
        at += length


def _short_number(content: bytes, at: int) -> tuple[int, int]:
    """A number written seven bits to the byte, and the place after it."""
    number = shift = 0
    while content[at] & 0x80:
        number, shift, at = number | (content[at] & 0x7F) << shift, shift + 7, at + 1
    return number | content[at] << shift, at + 1


def _wide_string(record: bytes, at: int) -> tuple[str, int]:
    """A text that follows its length, and the place after it. The greatest length stands for no text."""
    (length,) = struct.unpack_from("<I", record, at)
    end = at + 4 + (0 if length == 0xFFFFFFFF else 2 * length)
    return record[at + 4 : end].decode("utf-16-le"), end
