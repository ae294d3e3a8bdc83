"""The finished tables of a case file. A faulty value is set aside, so that it stops only the methods that need it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from gridproof.errors import Position
from gridproof.scenario.importers.matpower import MatpowerCase
from gridproof.scenario.nodes import Map, Node, text
from gridproof.scenario.reader import Reader
from gridproof.scenario.systems.network.joining import case_table
from gridproof.scenario.tables.fields import Field, Layout
from gridproof.systems.network.model import Flaw
from gridproof.wording import listed

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_NOUNS = {"buses": "bus", "branches": "branch", "units": "unit", "dc_lines": "DC line"}
_COSTS = ("cost_per_h", "cost_per_mwh", "cost_per_mw2h", "cost_points")
_RANGES = {
    "buses": [("voltage_min_pu", "voltage_max_pu")],
    "branches": [("angle_min_deg", "angle_max_deg")],
    "units": [("q_min_mvar", "q_max_mvar")],
    "dc_lines": [
        ("minimum_mw", "maximum_mw"),
        ("from_q_min_mvar", "from_q_max_mvar"),
        ("to_q_min_mvar", "to_q_max_mvar"),
    ],
}


@dataclass
class CaseTables:
    case: MatpowerCase
    path: str
    """The path of the case file, as results name it."""
    position: Position
    """Where the scenario names the file."""
    reader: Reader
    flaws: list[Flaw] = field(default_factory=list)
    """The faulty values, in the tables finished so far, that the scenario does not mend."""

    def finished(self, layout: Layout, given: Node) -> "InputTable":
        """The rows of the case, with the scenario's table `given` joined on and applied."""
        written = self.case.tables[layout.name]
        faults = [(str(row["id"]), *fault) for row in written for fault in _set_aside(row, layout.fields).items()]
        table = case_table(written, given, layout, self.position, self.reader)
        rows = {str(row["id"]): row for row in written}
        places = {id: place for place, id in enumerate(table.texts("id"))}
        for id, name, fault in faults:
            if id in places and _is_from_case(table, places[id], name, rows):
                self._record(layout, rows[id], name, f"'{name}'", fault, rows[id].position.line)
        has_cost = np.any([table.given(name) for name in _COSTS], axis=0)
        for id, (line, fault) in self.case.cost_faults.get(layout.name, {}).items():
            if id in places and not has_cost[places[id]]:
                self._record(layout, rows[id], "cost", "the cost", fault, line)
        if self._set_aside_crossed_limits(table, layout, rows):
            return case_table(written, given, layout, self.position, self.reader)
        return table

    def _set_aside_crossed_limits(self, table: "InputTable", layout: Layout, rows: Mapping[str, Map]) -> bool:
        """Sets aside lower limits that lie above their upper ones. Returns whether there were any.

        Both ends must be the case's own, as the scenario may mend a range by giving either.
        """
        known, ids = len(self.flaws), table.texts("id")
        for low, high in _RANGES[layout.name]:
            for place in np.flatnonzero(table.numbers(low) > table.numbers(high)).tolist():
                if _is_from_case(table, place, low, rows) and _is_from_case(table, place, high, rows):
                    row = rows[ids[place]]
                    self._record(layout, row, low, f"'{low}'", f"is above its '{high}'", row.position.line)
                    del row[low], row[high]
        if layout.name == "units":
            capacity_mw = table.numbers("capacity_mw")
            for place in np.flatnonzero((capacity_mw < 0) & (table.numbers("minimum_mw", 0.0) > capacity_mw)).tolist():
                if _is_from_case(table, place, "capacity_mw", rows) and _is_from_case(table, place, "minimum_mw", rows):
                    row = rows[ids[place]]
                    fault = "is above its negative 'capacity_mw'"
                    self._record(layout, row, "minimum_mw", "'minimum_mw'", fault, row.position.line)
                    row["minimum_mw"] = row["capacity_mw"]
        return len(self.flaws) > known

    def _record(self, layout: Layout, row: Map, name: str, subject: str, fault: str, line: int) -> None:
        advice = "correct the file"
        if layout.name != "dc_lines":
            advice += f", or give it under 'change' of the {layout.name}"
        description = f"{self.path}:{line}: {subject} of {_NOUNS[layout.name]} {row['id']} {fault}; {advice}"
        self.flaws.append(Flaw(layout.name, str(row["id"]), name, description))


def flaw_notes(flaws: tuple[Flaw, ...]) -> Iterator[str]:
    if flaws:
        named = listed([f"'{flaw.field}' of {_NOUNS[flaw.table]} {flaw.id}" for flaw in flaws])
        yield f"Faulty in the case file, and taken as not given: {named}. A method that needs them refuses to run."


def _set_aside(row: Map, fields: Mapping[str, Field]) -> dict[str, str]:
    """Takes the numbers out of the row that their fields do not allow, and says by field what is wrong with them."""
    faults = {}
    for name, cell in row.items():
        if fields[name].is_numeric and (fault := _fault(float(str(cell)), fields[name])):
            faults[str(name)] = fault
    for name in faults:
        if fields[name].required:
            row[name] = text("0", row.position)
        else:
            del row[name]
    return faults


def _fault(value: float, field: Field) -> str | None:
    if field.least < value <= field.most or (value == field.least and not field.positive):
        return None
    if value > field.most:
        return f"must be at most {field.most:g}, not {value:g}"
    if value <= field.least:
        return f"must be {'above' if field.positive else 'at least'} {field.least:g}, not {value:g}"
    return "is not a number"


def _is_from_case(table: "InputTable", place: int, name: str, rows: Mapping[str, Map]) -> bool:
    """Whether the scenario has left this cell as the case file has it."""
    row = rows.get(table.name_of(place))
    return row is not None and table.where_given(place, name) == str(row.position)
