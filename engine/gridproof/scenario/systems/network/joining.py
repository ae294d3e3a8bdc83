"""Tables that a case file may provide, with further columns joined on by id."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from pydantic import ValidationInfo

from gridproof.errors import Position
from gridproof.scenario.nodes import Map, Node, Seq, Text, mapping, sequence, text
from gridproof.scenario.reader import Reader, Reported
from gridproof.scenario.systems.service import check_in_service
from gridproof.scenario.tables.fields import Layout
from gridproof.scenario.tables.forms import TableOf
from gridproof.scenario.tables.layered import Layered, as_mapping

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_ON_FINISHED_ROWS = ("set", "remove", "change", "add")


@dataclass(frozen=True)
class CaseTable(TableOf):
    """A table of a network. Beside a `source` it is not read yet: its node is kept for `case_table`."""

    def _validate(self, node: Node, info: ValidationInfo) -> Any:
        if "source" not in info.data:  # It is faulty, so what the table should hold is not known.
            raise Reported
        return super()._validate(node, info) if info.data["source"] is None or node is None else node


def case_table(rows: list[Map], given: Node, layout: Layout, position: Position, reader: Reader) -> "InputTable":
    """The rows of a case, with the `file` or `rows` of `given` joined on, and then its operations applied."""
    from gridproof.scenario.tables.reading import read_table

    node = mapping({}, position) if given is None else as_mapping(given)
    operations, joined = node, None
    if "file" in node or "rows" in node:
        rows, joined = _joined(rows, node.without(*_ON_FINISHED_ROWS), layout, reader)
        operations = mapping({key: value for key, value in node.items() if key in _ON_FINISHED_ROWS}, node.position)
    finished = Layered({**operations, "rows": sequence(rows, position)})
    finished.position, finished.overlays = node.position, node.overlays if isinstance(node, Layered) else []
    table = read_table(finished, layout, reader)
    table.joined = joined
    return table


def _joined(rows: list[Map], node: Map, layout: Layout, reader: Reader) -> tuple[list[Map], "InputTable"]:
    from gridproof.scenario.tables.reading import read_table

    complaints = reader.complaints
    optional = Layout(layout.name, [replace(field, required=name == "id") for name, field in layout.fields.items()])
    table = read_table(node, optional, reader)
    places = table.look_up("id", {str(row["id"]): at for at, row in enumerate(rows)}, "id in the case file")
    states_service = check_in_service(table)
    reader.give_up_if_more_than(complaints)
    joined, typed = [mapping(row, row.position) for row in rows], node.get("rows")
    for name in (name for name in layout.fields if name != "id" and table.has(name)):
        cells = table.in_own_unit(name) if layout.fields[name].is_numeric else table.texts(name)
        overrides = states_service if name == "in_service" else table.given(name)
        for row in overrides.nonzero()[0].tolist():
            own = typed[row] if isinstance(typed, Seq) and len(typed) == len(table) else None
            written = own.get(name) if isinstance(own, Map) else None
            where = node.value_position("file" if typed is None else "rows")
            joined[places[row]][name] = written if isinstance(written, Text) else text(cells[row], where)
    return joined, table
