"""The operations on the rows of a table: where, set, remove, change, add."""

from collections.abc import Mapping

import numpy as np
import polars as pl

from gridproof.errors import Position
from gridproof.numerics.arrays import Floats
from gridproof.scenario.nodes import Map, Seq, Text
from gridproof.scenario.tables.fields import Field
from gridproof.scenario.tables.notation import Notation
from gridproof.scenario.tables.rows import Rows
from gridproof.scenario.tables.sheet import folded
from gridproof.spelling import Twins, plain, twin_warnings, twins_of, with_plain_blanks
from gridproof.wording import counted, suggestion

OPERATIONS = ("where", "set", "remove", "change", "add")
_IDS = ("id", "from", "to", "bus", "node", "area", "group", "event_id", "customer_id")
"""The fields whose values name things, so that the system tells a from A."""
_MOST_COMPARED_IN_FULL = 10_000
_MOST_SUGGESTED_FROM = 5000
"""Both limit the different values of a column that are compared one by one, which is slow."""


def apply_steps(rows: Rows, steps: list[Map], columns: Mapping[str, str], notation: Notation) -> None:
    """Applies the table's own operations, which are the first step, and then those of each variant."""
    for number, step in enumerate(steps):
        is_variant, left_out_before = number > 0, rows.left_out
        fields = {name: name for name in rows.layout.fields if name in rows.frame}
        _apply_operations(rows, step, {**columns, **fields}, notation, strict=is_variant)
        deleted = rows.left_out - left_out_before
        if is_variant and deleted > 0 and step.get("where") and step.get("set") and not step.get("remove"):
            rows.reader.warn(
                f"{rows.reader.subject}, {rows.layout.name}: 'where' deletes {counted(deleted, 'row')}. "
                "To set a field in some rows and keep the others, use 'change'."
            )


def _apply_operations(
    rows: Rows, operations: Map, columns: Mapping[str, str], notation: Notation, strict: bool
) -> None:
    """Applies one validated step. `columns` gives the column of `rows` that each key of `where` stands for.

    With `strict`, a value of `where` that no row has is an error even if other values match.
    """
    where, constants, removals, changes, additions = (operations.get(name) for name in OPERATIONS)
    if isinstance(where, Map):
        _keep(rows, where, columns, notation, strict)
    rows.name_the_unnamed()
    if isinstance(constants, Map):
        rows.assign(constants, pl.lit(True))
    if isinstance(removals, Seq):
        known = [_id_of(rows, id, id.position, "remove") for id in removals if isinstance(id, Text)]
        rows.keep(~rows.cells("id").is_in([id for id in known if id is not None]).fill_null(False))
    if isinstance(changes, Map):
        for id, values in changes.items():
            if (own := _id_of(rows, id, changes.key_position(id), "change")) and isinstance(values, Map):
                rows.assign(values, pl.lit((rows.cells("id") == own).fill_null(False)))
    if isinstance(additions, Seq):
        rows.append(additions, additions.position, {name: name for name in rows.layout.fields})
    rows.name_the_unnamed()


def _keep(rows: Rows, where: Map, columns: Mapping[str, str], notation: Notation, strict: bool) -> None:
    """Keeps the rows that match every key of `where`."""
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
        matches = _matches(rows, key, field, cells, values, notation)
        found = {plain(value) for value, match in zip(values, matches, strict=True) if match.any()}
        for value in values:
            if plain(value) in found:
                continue
            hint = suggestion(value, cells.unique(maintain_order=True).head(_MOST_SUGGESTED_FROM))
            message = f"no row has '{value}' in '{key}'{hint}"
            if strict or not found:
                rows.reader.complain(where.value_position(key), message)
            else:
                rows.reader.warn(f"{rows.reader.subject}, {rows.layout.name}: {message}")
        kept &= pl.select(pl.any_horizontal([pl.lit(False), *map(pl.lit, matches)])).to_series()
    rows.keep(kept)


def _matches(
    rows: Rows, key: str, field: Field | None, cells: pl.Series, values: list[str], notation: Notation
) -> list[pl.Series]:
    """For each value of one key of `where`, the rows that have it. Notes in `rows` which spellings are selected."""
    by_header = (name for name, (_, header) in rows.headers.items() if folded(header) == folded(key))
    name = field.name if field else next(by_header, None)
    in_own_unit = notation.values(rows, field.name) if field and field.is_numeric else None
    twins = [] if in_own_unit is not None or rows.exact_spelling else _twins(cells, values, name in _IDS)
    for warning in twin_warnings("where", key, twins):
        rows.reader.warn(f"{rows.reader.subject}, {rows.layout.name}: {warning}")
    taken = {each.value: each.taken for each in twins if each.taken}
    if name:
        spellings = set(values).union(*taken.values())
        rows.selected[name] = rows.selected.get(name, spellings) & spellings
    return [
        cells.is_in([value, *taken[value]]) if value in taken else _equal(cells, value, in_own_unit) for value in values
    ]


def _twins(cells: pl.Series, values: list[str], are_ids: bool) -> list[Twins]:
    """The cells that differ from the values only in spelling, such as Gas and GAS."""
    names = cells.unique()
    if len(names) > _MOST_COMPARED_IN_FULL:  # Only those with the same figures can be twins.
        figures = pl.Series(values, dtype=pl.String).str.replace_all("[^1-9]", "")
        names = names.filter(names.str.replace_all("[^1-9]", "").is_in(figures.implode()))
    return list(twins_of(values, names.sort().to_list(), are_ids))


def _equal(cells: pl.Series, value: str, in_own_unit: Floats | None) -> pl.Series:
    """The cells that equal the value: as numbers in a numeric field, where 100 is 100.0, and otherwise as text."""
    number = pl.Series([value]).cast(pl.Float64, strict=False)[0]
    if number is None or in_own_unit is None:
        return cells == value
    return pl.Series(
        np.isclose(in_own_unit, number, rtol=1e-14, atol=0) | (np.isnan(in_own_unit) & (cells == value).to_numpy())
    )


def _id_of(rows: Rows, id: str, position: Position, operation: str) -> str | None:
    """The id as the table has it, which may be with other blanks."""
    ids = rows.cells("id").drop_nulls()
    if (ids == str(id)).any():
        return str(id)
    alike: list[str] = [each for each in ids if with_plain_blanks(each) == with_plain_blanks(id)]
    if len(alike) == 1:
        return alike[0]
    hint = suggestion(id, ids) if len(ids) else "; no row has an id"
    rows.reader.complain(position, f"cannot {operation} '{id}': '{rows.layout.name}' has no such row{hint}")
    return None
