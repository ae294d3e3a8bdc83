"""The operations on the rows of a table: where, set, remove, change, add."""

from collections.abc import Mapping

import numpy as np
import polars as pl

from gridproof.errors import Position
from gridproof.numerics.arrays import Floats
from gridproof.scenario.nodes import Map, Seq, Text
from gridproof.scenario.tables.notation import Notation
from gridproof.scenario.tables.rows import Rows
from gridproof.scenario.tables.sheet import folded
from gridproof.wording import suggestion

OPERATIONS = ("where", "set", "remove", "change", "add")


def apply_operations(rows: Rows, operations: Map, columns: Mapping[str, str], notation: Notation, strict: bool) -> None:
    """`operations` is validated. `columns` gives the column of `rows` that each key of `where` stands for.

    With `strict`, a value of `where` that no row has is an error even if other values match.
    """
    where, constants, removals, changes, additions = (operations.get(name) for name in OPERATIONS)
    if isinstance(where, Map):
        _keep(rows, where, columns, notation, strict)
    rows.name_the_unnamed()
    if isinstance(constants, Map):
        rows.assign(constants, pl.lit(True))
    if isinstance(removals, Seq):
        known = [str(id) for id in removals if isinstance(id, Text) and _has_row(rows, id, id.position, "remove")]
        rows.keep(~rows.cells("id").is_in(known).fill_null(False))
    if isinstance(changes, Map):
        for id, values in changes.items():
            if _has_row(rows, id, changes.key_position(id), "change") and isinstance(values, Map):
                rows.assign(values, pl.lit((rows.cells("id") == str(id)).fill_null(False)))
    if isinstance(additions, Seq):
        rows.append(additions, additions.position, {name: name for name in rows.layout.fields})
    rows.name_the_unnamed()


def _keep(rows: Rows, where: Map, columns: Mapping[str, str], notation: Notation, strict: bool) -> None:
    kept = pl.repeat(True, rows.frame.height, eager=True)
    for key, wanted in where.items():
        if key not in columns:
            rows.reader.complain(where.key_position(key), f"unknown column '{key}'{suggestion(key, columns)}")
            continue
        cells = rows.cells(columns[key]).fill_null("")
        values = [str(value or "").strip() for value in (wanted if isinstance(wanted, Seq) else [wanted])]
        field = rows.layout.fields.get(columns[key])
        if field is not None and field.choices:
            cells, values = cells.str.to_lowercase(), [value.lower() for value in values]
        by_header = (name for name, (_, header) in rows.headers.items() if folded(header) == folded(key))
        if name := field.name if field else next(by_header, None):
            rows.selected[name] = rows.selected.get(name, set(values)) & set(values)
        in_own_unit = notation.values(rows, field.name) if field and field.is_numeric else None
        matches = [_equal(cells, value, in_own_unit) for value in values]
        for value, match in zip(values, matches, strict=True):
            if not match.any():
                message = (
                    f"no row has '{value}' in '{key}'{suggestion(value, cells.unique(maintain_order=True).head(5000))}"
                )
                if strict or not any(other.any() for other in matches):
                    rows.reader.complain(where.value_position(key), message)
                else:
                    rows.reader.warn(f"{rows.reader.subject}, {rows.layout.name}: {message}")
        kept &= pl.select(pl.any_horizontal([pl.lit(False), *map(pl.lit, matches)])).to_series()
    rows.keep(kept)


def _equal(cells: pl.Series, value: str, in_own_unit: Floats | None) -> pl.Series:
    """In a numeric field 100 is 100.0, in the field's unit; anywhere else the text decides."""
    number = pl.Series([value]).cast(pl.Float64, strict=False)[0]
    if number is None or in_own_unit is None:
        return cells == value
    return pl.Series(
        np.isclose(in_own_unit, number, rtol=1e-14, atol=0) | (np.isnan(in_own_unit) & (cells == value).to_numpy())
    )


def _has_row(rows: Rows, id: str, position: Position, operation: str) -> bool:
    ids = rows.cells("id").drop_nulls()
    if (ids == str(id)).any():
        return True
    hint = suggestion(id, ids) if len(ids) else "; no row has an id"
    rows.reader.complain(position, f"cannot {operation} '{id}': '{rows.layout.name}' has no such row{hint}")
    return False
