"""The row of totals with which a spreadsheet often ends, and which would be read as one more, very large, component."""

import re

import numpy as np
import polars as pl

from gridproof.errors import Position
from gridproof.scenario.tables import numbers
from gridproof.scenario.tables.rows import Rows
from gridproof.scenario.tables.sheet import InputSheet

_TOTAL = re.compile(
    r"(grand |sub-?)?(totals?|totale|totaal|totalt|sum|suma|summa|summe|somme|soma|gesamt|insgesamt|razem|celkem|spolu"
    r"|ukupno|összesen|yhteensä|toplam|итого|всего|всього|разом|общо|σ)( general| geral| général)?\W*",
    re.IGNORECASE,
)
_NO_COINCIDENCE = 10
"""So many values of a series do not add up to the next one by chance."""


def summed_rows(rows: Rows, mark: numbers.Mark | None) -> int:
    """How many values above the last row of a file add up to it, in the column that has most. Ask before operating."""
    most = 0
    for name in (name for name in rows.headers if rows.layout.fields[name].is_numeric and rows.frame.height > 2):
        values = numbers.parse_leniently(rows.cells(name), mark, True)
        if ends_in_sum(values):
            most = max(most, int((values.head(-1) != 0).sum()))
    return most


def ends_in_sum(values: pl.Series) -> bool:
    written = values.fill_null(0.0).clip(-1e30, 1e30).to_numpy()
    return bool(len(written) > 2 and written[-1] > 0 and np.isclose(written[:-1].sum(), written[-1], rtol=1e-4, atol=0))


def check_last_row(rows: Rows, sheet: InputSheet, summed: int) -> None:
    """Refuses what is surely a total, and warns of what may be one, unless the operations have left it out."""
    assert rows.file is not None
    line = sheet.lines[-1] if len(sheet.lines) else 0
    if (row := rows.frame["row"].index_of(line)) is None:
        return
    id = rows.cells("id")[row] or ""
    is_labelled = summed > 1 and any(_TOTAL.fullmatch(cell) for cell in sheet.last_row)
    if _TOTAL.fullmatch(id) or is_labelled or (rows.layout.ordered and summed >= _NO_COINCIDENCE):
        remedy = f"delete it, or write remove: [{id}]" if id else "delete it"
        rows.reader.complain(Position(rows.file.shown, line), f"row {line} holds the totals of the others; {remedy}")
    elif summed > 2 and not re.search("[0-9]", id):
        rows.reader.warn(f"{rows.file.path}: row {line} is the sum of the rows above. If it is a total, delete it.")
