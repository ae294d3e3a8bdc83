"""The columns of a file that are in another unit than their field's."""

from collections.abc import Collection, Iterator
from fractions import Fraction
from typing import NamedTuple

import polars as pl

from gridproof.errors import Position
from gridproof.scenario.nodes import Map
from gridproof.scenario.tables import durations, headers, measures, numbers, totals
from gridproof.scenario.tables.fields import Field
from gridproof.scenario.tables.measures import Measure
from gridproof.scenario.tables.rows import Rows
from gridproof.scenario.tables.sheet import folded
from gridproof.scenario.tables.stated_forms import clock_form
from gridproof.scenario.tables.stated_zones import stated_zone
from gridproof.wording import quoted, suggestion

_MOST_SHOWN_AS_PER_CENT = 2
"""A factor or a voltage of 105 % is 1.05 in a spreadsheet."""


class Conversion(NamedTuple):
    field: str
    header: str
    given: Measure
    wanted: Measure

    @property
    def factor(self) -> Fraction:
        return self.given.size / self.wanted.size

    @property
    def words(self) -> str:
        return f"'{self.header}' converted from {self.given.name}"


def conversions(
    rows: Rows, node: Map, header_line: int, mark: numbers.Mark | None, in_form: Collection[str]
) -> list[Conversion]:
    """The columns to convert, by `measured_in` or else by the unit in the header. A doubtful unit is an error.

    The fields `in_form` have no plain numbers: their 1.30 is an hour and a half.
    """
    declared, found = dict(_declared(rows, node.get("measured_in"))), []
    for name, (column, header) in rows.headers.items():
        if name in in_form:
            continue
        field = rows.layout.fields[name]
        wanted = measures.of_field(field)
        if name in declared:
            stated: headers.StatedUnit | None = headers.StatedUnit(declared[name], True)
        else:
            stated = headers.stated(header, field) or _stated_above(rows, name)
        if stated is None or wanted is None:
            _warn_if_scaled(rows, name)
            continue
        if stated.measure.quantity == wanted.quantity and stated.measure.size == wanted.size:
            continue
        if name not in declared and (stated := _judged_by_cells(rows, name, stated, mark)) is None:
            continue
        if not stated.is_certain and rows.file:
            position = Position(rows.file.shown, header_line, column)
            rows.reader.complain(position, _doubt(rows, name, stated.measure, wanted))
        if stated.measure.quantity == wanted.quantity:
            found.append(Conversion(name, header, stated.measure, wanted))
    return found


def _warn_if_scaled(rows: Rows, name: str) -> None:
    header = rows.headers[name][1]
    if rows.layout.fields[name].is_numeric and rows.file and headers.is_scaled(header):
        rows.reader.warn(
            f"{rows.file.path}: column '{header}' may be in thousands or millions, but its numbers are taken "
            f"for '{name}' as they stand. Multiply them out, or rename the column."
        )


def _judged_by_cells(
    rows: Rows, name: str, stated: headers.StatedUnit, mark: numbers.Mark | None
) -> headers.StatedUnit | None:
    """A header's unit, checked against the cells if it is doubtful or per cent. None if no cell depends on it."""
    if stated.is_certain and stated.measure.name != "%":
        return stated
    bare = numbers.parse_leniently(rows.cells(name), mark or ",", False)
    if not (bare != 0).any():  # Zeros, 5 % and 1:30:00 are the same under any header.
        return None
    if not stated.is_certain:
        return stated
    without_total = bare.head(-1) if totals.ends_in_sum(bare) else bare
    return stated._replace(is_certain=_are_per_cents(without_total, rows.layout.fields[name]))


def _stated_above(rows: Rows, name: str) -> headers.StatedUnit | None:
    """The unit in a merged cell above the header, which also spans columns of other quantities."""
    field = rows.layout.fields[name]
    own, found = measures.of_field(field), headers.stated(rows.headings[name], field)
    names_its_unit = folded(rows.headers[name][1]) == name
    if own and found and found.is_certain and found.measure.quantity == own.quantity and not names_its_unit:
        return found
    return None


def _doubt(rows: Rows, name: str, given: Measure, wanted: Measure) -> str:
    header = rows.headers[name][1]
    keys = [f'"{each.name}"' if rows.layout.is_series else f'{{{name}: "{each.name}"}}' for each in (given, wanted)]
    if given.quantity == wanted.quantity:
        return (
            f"column '{header}' may be in {given.name} or in {wanted.name}; settle it with measured_in: {keys[0]} "
            f"or measured_in: {keys[1]}"
        )
    return (
        f"column '{header}' seems to be in '{given.name}', from which '{name}' cannot be converted; if its numbers "
        f"can be taken in a unit of that field, name it, as in measured_in: {keys[1]}"
    )


def _declared(rows: Rows, declared: object) -> Iterator[tuple[str, Measure]]:
    for name, unit in declared.items() if isinstance(declared, Map) else ():
        assert isinstance(declared, Map)
        if name not in rows.headers:
            message = f"the file gives no field '{name}'{suggestion(name, rows.headers)}"
            rows.reader.complain(declared.key_position(name), message)
            continue
        field = rows.layout.fields[name]
        own = measures.of_field(field)
        if clock_form(str(unit)) and (durations.unit_s(field) or field.kind == "time"):
            continue
        if field.kind in ("moment", "time"):
            if stated_zone(str(unit)) is None:
                message = f"'{unit}' is no time zone; give one such as UTC, UTC+02:00, Europe/Bucharest or local"
                rows.reader.complain(declared.value_position(name), message)
        elif own and (measure := headers.named(str(unit), own)):
            yield name, measure
        else:
            hint = f"; expected {quoted(measures.choices(own), 10, 'or')}" if own else ""
            rows.reader.complain(declared.value_position(name), f"'{name}' cannot be converted from '{unit}'{hint}")


def _are_per_cents(bare: pl.Series, field: Field) -> bool:
    """Whether any number is too large to be a fraction. A spreadsheet shows 0.05 as 5 %, so small ones may be both."""
    return bool((bare.abs() > (1 if field.kind == "share" else _MOST_SHOWN_AS_PER_CENT)).any())
