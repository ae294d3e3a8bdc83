"""What a merged cell below the header means for the rows and columns that it covers."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import polars as pl

from gridproof.scenario.tables import measures, traces
from gridproof.scenario.tables.fields import Field
from gridproof.scenario.tables.merged_ranges import Merge
from gridproof.scenario.tables.rows import Rows
from gridproof.scenario.tables.sheet import Copies, InputSheet
from gridproof.scenario.tables.source import MergedNumbers
from gridproof.wording import counted, quoted

_TOTALS = ("ens_kwh", "ens_mwh", "customer_minutes")
"""These are sums by their nature: nobody merges them because several rows happen to have the same."""
_NOT_ADDED_UP = ("group_customers", "operations")


def spread(rows: list[list[Any]], merges: Sequence[Merge], first: int) -> tuple[list[list[Any]], Copies]:
    """The rows from `first` on, in which every cell that a merged one covers has its value.

    A row with nothing of its own stays empty: it only makes the row above it taller. A covered cell that has a value
    of its own keeps it. A remark that has its row to itself stays in its first cell.
    """
    merges = [each for each in merges if each.top >= first and _is_filled(rows[each.top][each.left])]
    if not merges:
        return rows[first:], {}
    body, copies = [list(row) for row in rows[first:]], Copies()
    own_cells = [sum(map(_is_filled, row)) for row in body]
    for merge in merges:
        value = rows[merge.top][merge.left]
        is_remark = own_cells[merge.top - first] == 1 and isinstance(value, str) and merge.top == merge.bottom
        for row in range(merge.top, merge.top if is_remark else merge.bottom + 1):
            for column in range(merge.left, merge.right + 1):
                if own_cells[row - first] and not _is_filled(body[row - first][column]):
                    body[row - first][column] = value
                    copies.setdefault(column, {})[row + 1] = merge
    return body, copies


def _is_filled(cell: Any) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())


def settled(sheet: InputSheet, fields: Mapping[int, Field], choice: MergedNumbers | None) -> InputSheet:
    """The sheet without the copies that do not suit their field. `fields` are by the place of their column."""
    columns, copies = list(sheet.columns), dict(sheet.copies)
    for at in fields.keys() & copies.keys():
        field, cells = fields[at], dict(zip(sheet.lines, columns[at], strict=True))
        stray = {line for line, merge in copies[at].items() if _strays(merge, at, cells[line], fields)}
        copies[at] = {line: merge for line, merge in copies[at].items() if line not in stray}
        columns[at] = _with_value(columns[at], sheet, stray, None)
        if _counts_once(field, choice):
            # Without customer minutes of its own a row has its duration, where 0 would make it momentary.
            rest = None if field.name == "customer_minutes" else "0"
            columns[at] = _with_value(columns[at], sheet, _repeats(copies[at]), rest)
    return replace(sheet, columns=columns, copies={at: lines for at, lines in copies.items() if lines})


def _strays(merge: Merge, at: int, cell: str | None, fields: Mapping[int, Field]) -> bool:
    """Whether a cell that is merged across is of another kind than the column which it reaches into."""
    own, source = fields[at], fields.get(merge.left)
    if source is not None:
        return source.kind != own.kind and not (source.is_numeric and own.is_numeric)
    return own.kind not in ("text", "flag") and not re.match(r"[-+−.,]?[0-9]", cell or "")


def _repeats(copies: Mapping[int, Merge]) -> list[int]:
    """The lines on which a column has a merged cell for the second time or more."""
    return [line for line, merge in copies.items() if line > merge.top + 1]


def _with_value(cells: pl.Series, sheet: InputSheet, lines: Iterable[int], value: str | None) -> pl.Series:
    return cells.clone().scatter(np.flatnonzero(np.isin(sheet.lines.to_numpy(), list(lines))), value)


def _is_added_up(field: Field) -> bool:
    """Whether the field is an amount, such as customers or MW, and no property such as a rate or a time."""
    if field.kind == "whole" or field.name in _TOTALS:
        return field.name not in _NOT_ADDED_UP
    measure = measures.of_field(field)
    return measure is not None and measure.quantity in ("power", "energy", "length")


def _counts_once(field: Field, choice: MergedNumbers | None) -> bool:
    return _is_added_up(field) and (choice == "once" or (choice is None and field.name in _TOTALS))


def account(rows: Rows, sheet: InputSheet, fields: Mapping[int, Field], choice: MergedNumbers | None) -> list[str]:
    """Warns of the amounts among the remaining `rows` that may be totals, and gives the words for the provenance."""
    assert rows.file is not None
    remaining = set(rows.frame["row"]) if sheet.copies else set()
    for at, field in fields.items():
        lines = [line for line in _repeats(sheet.copies.get(at, {})) if line in remaining]
        if lines and choice is None and _is_added_up(field):
            rows.reader.warn(f"{rows.file.path}: {_doubt(sheet, at, field, min(lines))}")
    names = [sheet.headers[at] for at in sorted(sheet.copies) if sheet.headers[at]]
    return [f"{traces.MERGED_CELLS} in {quoted(names)}"] if names else []


def _doubt(sheet: InputSheet, at: int, field: Field, line: int) -> str:
    merge, others = sheet.copies[at][line], len(set(sheet.copies[at].values())) - 1
    place = f"a number in '{sheet.headers[at]}' is merged over rows {merge.top + 1} to {merge.bottom + 1}"
    if others:
        place += f" (and likewise in {counted(others, 'more place')})"
    taken = "counts once, in the first of them" if _counts_once(field, None) else "counts in each of them"
    return (
        f"{place}, and {taken}. Write merged_numbers: each if every row has that much, or merged_numbers: once if it "
        "is their total; or unmerge the cell and give each row its part."
    )
