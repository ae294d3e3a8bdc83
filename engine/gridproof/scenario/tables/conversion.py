"""The columns of a file that are in another unit than their field's."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from gridproof.errors import Position
from gridproof.scenario.nodes import Map
from gridproof.scenario.tables import measures, numbers
from gridproof.scenario.tables.measures import Measure
from gridproof.scenario.tables.rows import Rows
from gridproof.wording import quoted, suggestion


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


def conversions(rows: Rows, node: Map, header_line: int, mark: numbers.Mark | None) -> list[Conversion]:
    """By `measured_in`, or else by the unit in the header. Where that is in doubt, the key is asked for."""
    declared, found = dict(_declared(rows, node.get("measured_in"))), []
    for name, (column, header) in rows.headers.items():
        if (wanted := measures.of_field(rows.layout.fields[name])) is None:
            continue
        given, is_certain = (
            (declared[name], True) if name in declared else measures.stated(header, wanted) or (wanted, True)
        )
        if given.size == wanted.size:
            continue
        if given.name == "%" and name not in declared:
            is_certain = _holds_per_cents(rows, name, mark)
        if not is_certain and rows.file:
            keys = [
                f'"{each.name}"' if rows.layout.is_series else f'{{{name}: "{each.name}"}}' for each in (given, wanted)
            ]
            rows.reader.complain(
                Position(rows.file.shown, header_line, column),
                f"column '{header}' may be in {given.name} or in {wanted.name}; settle it with measured_in: {keys[0]} "
                f"or measured_in: {keys[1]}",
            )
        found.append(Conversion(name, header, given, wanted))
    return found


def _declared(rows: Rows, declared: object) -> Iterator[tuple[str, Measure]]:
    for name, unit in declared.items() if isinstance(declared, Map) else ():
        assert isinstance(declared, Map)
        if name not in rows.headers:
            message = f"the file gives no field '{name}'{suggestion(name, rows.headers)}"
            rows.reader.complain(declared.key_position(name), message)
            continue
        choices, measure = measures.choices(rows.layout.fields[name]), measures.named(str(unit))
        if measure and measure.name in choices:
            yield name, measure
        else:
            hint = f"; expected {quoted(choices, 10, 'or')}" if choices else ""
            rows.reader.complain(declared.value_position(name), f"'{name}' cannot be converted from '{unit}'{hint}")


def _holds_per_cents(rows: Rows, name: str, mark: numbers.Mark | None) -> bool:
    """A spreadsheet shows 0.05 as 5 %, so under such a header small numbers may be either."""
    cells = rows.cells(name)
    bare = numbers.parse(numbers.with_decimal_point(cells, mark), False).fill_null(numbers.parse(cells, False))
    return bool((bare > 1).any() or not (bare > 0).any())
