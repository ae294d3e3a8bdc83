"""The tables by which methods answer the study's question, as layout 1 prints them at the end of the summary."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from gridproof.results.exhibits import Column, Table
from gridproof.results.result import BASE, Result
from gridproof.results.study import Results, qualified
from gridproof.runner.verification.pages.summaries.cursor import Cursor, Heading, ReadCell
from gridproof.runner.verification.pages.summaries.figures import DASH, is_rounded, read_number, step_of

_LONGEST_WHOLE_TABLE, _ROWS_OF_A_LONGER_ONE = 45, 30


@dataclass(frozen=True)
class _Finding:
    title: str
    note: str
    headings: list[Heading]
    rows: list[list[ReadCell]]


def read_findings(cursor: Cursor, results: Results, first_number: int) -> None:
    printed = [finding for finding in _findings(cursor, results) if finding.rows]
    for number, finding in enumerate(printed, first_number):
        cursor.below(partial(cursor.text, f"Table {number}. {finding.title}"))
        cursor.table(finding.headings, finding.rows)
        cursor.below(partial(cursor.text, finding.note))


def marks_of(result: Result) -> list[str]:
    marks = {"approximate": result.approximate, "with exclusions": bool(result.exclusions)}
    return [mark for mark, applies in marks.items() if applies]


def _findings(cursor: Cursor, results: Results) -> Iterator[_Finding]:
    """Tables of one row come last, set under each other where they are alike."""
    alike: dict[object, _Finding] = {}
    for result in results.headline_results():
        name, marks = qualified(result.method, result.variant), marks_of(result)
        for table in (table for table in result.tables if table.in_summary):
            if len(table.columns[0].values) == 1:
                key = table.title, table.note, *((column.name, column.unit) for column in table.columns)
                joined = _Finding(table.title, table.note, [Heading("Method"), *_headings(table)], [])
                label: ReadCell = partial(cursor.text, f"{name} {', '.join(marks)}")
                alike.setdefault(key, joined).rows.append([label, *_row(cursor, table, 0)])
            elif result.variant == BASE:
                yield _whole(cursor, table, f"{table.title} ({', '.join([name, *marks])})")
    yield from alike.values()


def _whole(cursor: Cursor, table: Table, title: str) -> _Finding:
    count, note, rows = len(table.columns[0].values), table.note, table.excerpt
    if rows is None:
        rows = list(range(count if count <= _LONGEST_WHOLE_TABLE else _ROWS_OF_A_LONGER_ONE))
    if len(rows) < count:
        note += f" Shown: {len(rows)} of {count} rows; all are in the attached results.json."
    return _Finding(title, note, _headings(table), [_row(cursor, table, row) for row in rows])


def _headings(table: Table) -> list[Heading]:
    return [
        Heading(f"{column.name} {column.unit}", is_numeric=not any(isinstance(cell, str) for cell in column.values))
        for column in table.columns
    ]


def _row(cursor: Cursor, table: Table, row: int) -> list[ReadCell]:
    return [partial(_read_cell, cursor, column, row) for column in table.columns]


def _read_cell(cursor: Cursor, column: Column, row: int) -> None:
    value = column.values[row]
    error = column.std_errors[row] if column.std_errors else None
    if value is None or isinstance(value, str):
        cursor.text(DASH if value is None else value)
    elif error and isinstance(value, float):
        step = step_of(error, 2)
        read_number(cursor, value, step, column.name)
        cursor.figure(lambda text: text[:1] == "±" and is_rounded(text[1:], error, step), f"± {error:.3g}")
    else:
        step = step_of(value, column.digits)
        read_number(cursor, value, min(step, 1.0) if abs(value) < 1e15 else step, column.name)
