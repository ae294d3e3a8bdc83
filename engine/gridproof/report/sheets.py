"""All tables of a study with their numbers unrounded, for CSV files and workbooks."""

import csv
import io
import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime

from gridproof.results.exhibits import Cell, Table
from gridproof.results.result import BASE, Comparison, Result, SystemSummary
from gridproof.results.study import Results

_WORKSHEET_ROWS = 1_048_575
_CHECK_COLUMNS = (
    *("name", "verdict", "required", "method", "variant", "index", "at", "statistic", "value", "std_error"),
    *("at_least", "at_most", "equals", "within", "within_std_errors", "margin", "reason"),
)


@dataclass(frozen=True)
class Sheet:
    name: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Cell]]


class Sheets:
    def __init__(self, results: Results, as_csv: bool) -> None:
        self._results, self._as_csv = results, as_csv
        self._tables: dict[str, Table] = {}
        owners: list[tuple[str, Result | SystemSummary | Comparison]] = [
            *((f"system-{system.system}", system) for system in results.systems),
            *((result.method, result) for result in results.results),
            *((f"comparison-{each.system}", each) for each in results.comparisons),
        ]
        for owner, shown in owners:
            prefix = owner if shown.variant == BASE else f"{owner}-{shown.variant}"
            for table in shown.tables:
                self._tables[_unused(f"{_safe(prefix)}-{table.id}", self._tables)] = table

    def csv_files(self) -> dict[str, bytes]:
        files = {}
        wanted = {name: table for name, table in self._tables.items() if table.always_csv}
        for sheet in self._sheets() if self._as_csv else _table_sheets(wanted):
            text = io.StringIO()
            csv.writer(text).writerows(map(_inert, row) for row in [sheet.headers, *sheet.rows])
            files[f"tables/{sheet.name}.csv"] = text.getvalue().encode()
        return files

    def workbook(self, made: datetime) -> bytes:
        import xlsxwriter

        packed, titles = io.BytesIO(), set[str]()
        inert = {"strings_to_formulas": False, "strings_to_urls": False, "in_memory": True}
        with xlsxwriter.Workbook(packed, inert) as book:
            book.set_properties({"title": self._results.title, "created": made.replace(tzinfo=None)})
            bold = book.add_format({"bold": True})
            for sheet in self._sheets():
                for first in range(0, max(len(sheet.rows), 1), _WORKSHEET_ROWS):
                    title = _unused(
                        sheet.name if len(sheet.name) <= 26 else f"{sheet.name[:12]}~{sheet.name[-13:]}", titles
                    )
                    titles.add(title)
                    page = book.add_worksheet(title)
                    page.freeze_panes(1, 0)
                    page.set_column(0, len(sheet.headers) - 1, 18)
                    for at, row in enumerate([sheet.headers, *sheet.rows[first : first + _WORKSHEET_ROWS]]):
                        for column, cell in enumerate(row):
                            # `write` would still take {=...} for a formula.
                            write = page.write_string if isinstance(cell, str) else page.write
                            write(at, column, cell, None if at else bold)
        return packed.getvalue()

    def _sheets(self) -> Iterator[Sheet]:
        results = self._results
        headers = "method variant system index at statistic value std_error low_95 high_95 unit period_h note"
        rows = [
            (
                *(result.method, result.variant, result.system, each.index, each.at, each.statistic),
                *(each.value, each.std_error, *(each.interval or (None, None)), each.unit, result.period_h, each.note),
            )
            for result in results.results
            for each in result.indices
        ]
        yield Sheet("indices", headers.split(), rows)
        if results.checks:
            yield Sheet(
                "checks", _CHECK_COLUMNS, [[getattr(check, key) for key in _CHECK_COLUMNS] for check in results.checks]
            )
        yield from _table_sheets(self._tables)


def _table_sheets(tables: dict[str, Table]) -> Iterator[Sheet]:
    for name, table in tables.items():
        columns: list[tuple[str, Sequence[Cell]]] = []
        for column in table.columns:
            unit = f" ({column.unit})" if column.unit else ""
            columns.append((f"{column.name}{unit}", column.values))
            if column.std_errors is not None:
                columns.append((f"{column.name}, std. error{unit}", column.std_errors))
        yield Sheet(name, [header for header, _ in columns], list(zip(*(values for _, values in columns), strict=True)))


def _safe(name: str) -> str:
    """A file name that every system takes, whatever the user called the method."""
    plain = "".join(letter for letter in unicodedata.normalize("NFKD", name) if not unicodedata.combining(letter))
    return re.sub(r"\W+", "-", plain.casefold()).strip("-")[:50] or "table"


def _unused(name: str, taken: Collection[str]) -> str:
    candidates = (name if number == 1 else f"{name}-{number}" for number in range(1, len(taken) + 2))
    return next(candidate for candidate in candidates if candidate not in taken)


def _inert(cell: Cell) -> Cell:
    """A spreadsheet would run text that begins like a formula; an apostrophe keeps it text."""
    return (
        f"'{cell}"
        if isinstance(cell, str) and (cell.lstrip().startswith(tuple("=+-@")) or cell[:1] in ("\t", "\r"))
        else cell
    )
