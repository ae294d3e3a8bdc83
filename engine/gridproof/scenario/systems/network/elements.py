"""From the tables of a network to its elements: checked against each other, sorted by id, and only those in service."""

import re
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.scenario.outages import read_outages, warn_of_missing_outages
from gridproof.systems.network.model import Branches, Buses, CommonModes, CostPoints, DcLines, NetworkUnits, segments
from gridproof.systems.network.shifts import without_whole_turns
from gridproof.systems.outages import Outages
from gridproof.wording import listed, suggestion

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

COUNT_NOTE = "These rows stand for as many equal, independent units as their 'count' says:"

WHOLE_TURNS_NOTE = "So that the phase shifts cancel round each loop, that of these branches is changed by 360°:"
SET_POINTS_NOTE = "Several converters of DC lines hold different voltages at bus"

_POLYNOMIAL = ("cost_per_h", "cost_per_mwh", "cost_per_mw2h")
_OPTIONAL_AT_BUSES = (
    "voltage_pu",
    "angle_deg",
    "voltage_min_pu",
    "voltage_max_pu",
    "priority",
    "shedding_cost_per_mwh",
    "x",
    "y",
)
_CONVEXITY_TOLERANCE = 1e-4
"""The share of the steepest slope by which a slope may fall, since the points of a cost curve are rounded."""


def natural(id: str) -> tuple[list[str | int], str]:
    """A key for sorting ids by the numbers in them, so that B2 comes before B10."""
    return [int(part) if at % 2 else part for at, part in enumerate(re.split(r"([0-9]{1,30})", id))], id


@dataclass
class Assembly:
    """Turns the tables of a network into its elements. The buses must be made first, as all else refers to them."""

    notes: list[str] = field(default_factory=list)
    places: dict[str, dict[str, int]] = field(default_factory=dict)
    """By table and id: the place of an element, or -1 if it is out of service."""
    groups: dict[str, dict[str, list[str]]] = field(default_factory=dict)
    """By table and id: the ids of the elements that a row stands for, where they are several."""

    def buses(self, table: "InputTable", load_scale: float) -> Buses:
        _ordered(table, "voltage_min_pu", "voltage_max_pu")
        placed = table.given("x") | table.given("y")
        for name in ("x", "y") if placed.any() else ():
            table.complain(
                ~table.given(name), name, "a value is needed, as the diagram takes places of all buses or none"
            )
        table.warn_of_default("load_mvar", "0", among=table.numbers("load_mw") > 0)
        ids, rows = self.kept("buses", table, table.texts("id"))
        types = np.array(table.texts("type"))[rows]
        lost = np.delete(table.numbers("load_mw", 0.0), rows)
        if lost.any():
            table.warn(f"{lost.sum():g} MW of load is left out, as it lies at buses that are out of service.")
        load_mw, load_mvar, load_sd_mw = (
            load_scale * table.numbers(name, 0.0)[rows] for name in ("load_mw", "load_mvar", "load_sd_mw")
        )
        customers = table.numbers("customers")[rows]
        if idle := [ids[at] for at in np.flatnonzero((load_mw <= 0) & (customers > 0))]:
            table.warn(f"the customers at buses without load are left out: {listed(idle)}.")
        if np.any(customers[load_mw > 0] >= 0):
            lacking = rows[(load_mw > 0) & ~table.given("customers")[rows]]
            table.complain(lacking.tolist(), "customers", "a value is needed, as other buses with load have customers")
            if not len(lacking) and not customers[load_mw > 0].any():
                message = "is 0 at every bus with load; give the numbers, or leave 'customers' out"
                table.complain(rows[load_mw > 0][:1].tolist(), "customers", message)
        return Buses(
            ids,
            types == "slack",
            types != "pq",
            load_mw,
            load_mvar,
            load_sd_mw,
            customers=customers,
            **{name: table.numbers(name, 0.0)[rows] for name in ("shunt_mw", "shunt_mvar")},
            **{name: table.numbers(name)[rows] for name in _OPTIONAL_AT_BUSES},
        )

    def branches(self, table: "InputTable") -> Branches:
        start, end = self._ends(table)
        _ordered(table, "angle_min_deg", "angle_max_deg")
        outages = _outages(table)
        table.warn_of_gaps(~table.given("rating_mva"), ["rating_mva"], "a rating", "which therefore have no limit.")
        table.warn_of_default("r_pu", "0")
        ids, rows = self.kept("branches", table, table.texts("id"), (start >= 0) & (end >= 0))
        defaults = {"r_pu": 0.0, "x_pu": np.nan, "b_pu": 0.0, "tap": 1.0, "shift_deg": 0.0, "rating_mva": np.inf}
        defaults |= {"angle_min_deg": -np.inf, "angle_max_deg": np.inf}
        numbers = {name: table.numbers(name, default)[rows] for name, default in defaults.items()}
        written_deg = numbers["shift_deg"]
        numbers["shift_deg"] = without_whole_turns(len(self.places["buses"]), start[rows], end[rows], written_deg)
        if turned := [ids[at] for at in np.flatnonzero(numbers["shift_deg"] != written_deg)]:
            self.notes.append(f"{WHOLE_TURNS_NOTE} {listed(turned)}.")
        return Branches(ids, start[rows], end[rows], outages=outages.take(rows), **numbers)

    def units(self, table: "InputTable", dispatch_scale: float) -> NetworkUnits:
        bus, outages, points = self.bus_of(table, "bus"), _outages(table), _cost_points(table)
        capacity_mw = table.numbers("capacity_mw")
        table.complain(
            (capacity_mw < 0) & (table.numbers("minimum_mw", 0.0) > capacity_mw),
            "capacity_mw",
            "is negative; if the unit always draws this power, give it the same 'minimum_mw'",
        )
        _ordered(table, "q_min_mvar", "q_max_mvar")
        polynomial = np.any([table.given(name) for name in _POLYNOMIAL], axis=0)
        table.complain(polynomial & table.given("cost_points"), "cost_points", "give either a curve or a polynomial")
        count = table.numbers("count", 1).astype(np.int64)
        table.warn_of_default("count", "1")
        cut_off = table.sound & table.flags("in_service", True) & (bus < 0) & (capacity_mw > 0)
        if cut_off_mw := (count * capacity_mw)[cut_off].sum():
            table.warn(f"{cut_off_mw:g} MW of units are left out, as they lie at buses that are out of service.")
        ids, rows = self._units_of_groups(
            table, *self.kept("units", table, table.texts("id"), (bus >= 0) & (count > 0))
        )
        defaults = {"capacity_mw": 0.0, "minimum_mw": 0.0, "dispatch_mvar": 0.0}
        defaults |= {"q_min_mvar": -np.inf, "q_max_mvar": np.inf}
        return NetworkUnits(
            ids,
            bus[rows],
            dispatch_mw=dispatch_scale * table.numbers("dispatch_mw")[rows],
            cost_polynomial=np.column_stack([table.numbers(name, 0.0)[rows] for name in _POLYNOMIAL]),
            cost_points=tuple(points[row] for row in rows),
            has_cost=(polynomial | table.given("cost_points"))[rows],
            outages=outages.take(rows),
            **{name: table.numbers(name, default)[rows] for name, default in defaults.items()},
        )

    def dc_lines(self, table: "InputTable", buses: Buses, units: NetworkUnits) -> tuple[DcLines, Buses]:
        """The lines, and the buses with the converters holding their voltages."""
        start, end = self._ends(table)
        _ordered(table, "minimum_mw", "maximum_mw")
        ids, rows = self.kept("DC lines", table, table.texts("id"), (start >= 0) & (end >= 0))

        def at_both_ends(name: str, default: float) -> Floats:
            return np.concatenate([table.numbers(f"{side}_{name}", default)[rows] for side in ("from", "to")])

        defaults = {"flow_mw": 0.0, "minimum_mw": -np.inf, "maximum_mw": np.inf, "loss_mw": 0.0, "loss_share": 0.0}
        points = _cost_points(table)
        lines = DcLines(
            ids,
            start[rows],
            end[rows],
            q_min_mvar=at_both_ends("q_min_mvar", -np.inf),
            q_max_mvar=at_both_ends("q_max_mvar", np.inf),
            cost_polynomial=np.column_stack([table.numbers(name, 0.0)[rows] for name in _POLYNOMIAL]),
            cost_points=tuple(points[row] for row in rows),
            **{name: table.numbers(name, default)[rows] for name, default in defaults.items()},
        )
        in_file_order = np.argsort(np.concatenate([rows, len(table) + rows]))
        set_points_pu = at_both_ends("voltage_pu", 1.0)[in_file_order]
        return lines, self._held_by_converters(table, buses, units, lines.terminals[in_file_order], set_points_pu)

    def _held_by_converters(
        self, table: "InputTable", buses: Buses, units: NetworkUnits, terminals: Ints, set_points_pu: Floats
    ) -> Buses:
        """The buses with the voltages that converters hold.

        As in MATPOWER, the last set-point at a bus counts, in the order: units, from ends, to ends.
        """
        holds_voltage, voltage_pu = buses.holds_voltage.copy(), buses.voltage_pu.copy()
        for bus in np.unique(terminals).tolist():
            wanted_pu = set_points_pu[terminals == bus].tolist()
            if len(set(wanted_pu)) > 1:
                self.notes.append(f"{SET_POINTS_NOTE} {buses.ids[bus]}; the last in the case file decides.")
            if holds_voltage[bus] and bus in units.bus and not np.isnan(voltage_pu[bus]):
                wanted_pu.insert(0, voltage_pu[bus])
            if len(set(wanted_pu)) > 1:
                table.warn(
                    f"the units and converters at bus {buses.ids[bus]} differ in their set-points; AC power flows "
                    f"use that of the last converter, {wanted_pu[-1]:g} pu. Make them equal in the case file."
                )
            holds_voltage[bus], voltage_pu[bus] = True, wanted_pu[-1]
        return replace(buses, holds_voltage=holds_voltage, voltage_pu=voltage_pu)

    def common_modes(self, table: "InputTable | None") -> CommonModes:
        if table is None:
            return CommonModes((), (), (), Outages(np.zeros(0), np.zeros(0), np.zeros(0), np.zeros(0, bool)))
        outages = _outages(table)
        table.complain(table.sound & ~outages.given, None, "outage data is needed")
        table.complain(~table.given("units") & ~table.given("branches"), None, "name its 'branches' or 'units'")
        units, branches = self._members(table, "units"), self._members(table, "branches")
        names = table.texts("id")
        rows = np.array(sorted(range(len(names)), key=lambda row: natural(names[row])), dtype=np.int64)
        return CommonModes(
            tuple(names[row] for row in rows),
            tuple(units[row] for row in rows),
            tuple(branches[row] for row in rows),
            outages.take(rows),
        )

    def bus_of(self, table: "InputTable", name: str) -> Ints:
        """The place of the bus that each row names; -1 if it is out of service or unknown.

        An unknown bus is an error only in a row that is in service.
        """
        named = np.array(table.texts(name), dtype=object)
        unused = set(named) - set(named[table.flags("in_service", True)])
        known = self.places["buses"] | dict.fromkeys(sorted(unused.difference(self.places["buses"])), -1)
        rows = table.look_up(name, {id: row for row, id in enumerate(known)}, "bus")
        return np.array([*known.values(), -1], dtype=np.int64)[rows]

    def is_in_service(self, table_name: str, id: str) -> bool:
        return self.places["DC lines" if table_name == "dc_lines" else table_name].get(id, -1) >= 0

    def kept(
        self, kind: str, table: "InputTable", ids: list[str], connected: Flags | bool = True
    ) -> tuple[tuple[str, ...], Ints]:
        """The ids and the rows of the elements in service, in the order of the ids."""
        active = table.flags("in_service", True) & connected
        rows = sorted(np.flatnonzero(active).tolist(), key=lambda row: natural(ids[row]))
        self.places[kind] = dict.fromkeys(ids, -1) | {ids[row]: place for place, row in enumerate(rows)}
        if left_out := sorted((ids[row] for row in np.flatnonzero(~active)), key=natural):
            self.notes.append(f"Left out, as they or their buses are out of service: the {kind} {listed(left_out)}.")
        return tuple(ids[row] for row in rows), np.array(rows, dtype=np.int64)

    def _units_of_groups(self, table: "InputTable", ids: tuple[str, ...], rows: Ints) -> tuple[tuple[str, ...], Ints]:
        """A row with a `count` above 1 becomes so many units, named `ID#1`, `ID#2`, ..."""
        count, written = table.numbers("count", 1).astype(np.int64), set(table.texts("id"))
        groups = {
            id: [f"{id}#{at + 1}" for at in range(count[row])]
            for id, row in zip(ids, rows, strict=True)
            if count[row] > 1
        }
        units = []
        for id, row in zip(ids, rows.tolist(), strict=True):
            units += [(name, row) for name in groups.get(id, [id])]
            if taken := sorted(written.intersection(groups.get(id, ()))):
                table.complain([row], "count", f"one of its units is named '{taken[0]}', as is another row; rename one")
        units.sort(key=lambda unit: natural(unit[0]))
        self.places["units"] |= {name: place for place, (name, _) in enumerate(units)}
        self.groups["units"] = groups
        if groups or not count.all():
            named = listed([table.name_of(row) for row in np.flatnonzero(count != 1).tolist()])
            self.notes.append(f"{COUNT_NOTE} {named}.")
        return tuple(name for name, _ in units), np.array([row for _, row in units], dtype=np.int64)

    def _ends(self, table: "InputTable") -> tuple[Ints, Ints]:
        start, end = self.bus_of(table, "from"), self.bus_of(table, "to")
        table.complain(
            (start == end) & (start >= 0) & table.flags("in_service", True), "to", "is the bus at which it starts"
        )
        return start, end

    def _members(self, table: "InputTable", kind: str) -> list[tuple[int, ...]]:
        known, members = self.places[kind], []
        for row, cell in enumerate(table.texts(kind)):
            names = [name.strip() for name in re.split("[,;]", cell) if name.strip()]
            for name in (name for name in names if name not in known):
                table.complain([row], kind, f"there is no '{name}' among the {kind}{suggestion(name, known)}")
            names = [each for name in names for each in self.groups.get(kind, {}).get(name, [name])]
            members.append(tuple(sorted({known[name] for name in names if known.get(name, -1) >= 0})))
        return members


def _outages(table: "InputTable") -> Outages:
    outages = read_outages(table)
    warn_of_missing_outages(table, ~outages.given)
    table.complain(table.sound & (outages.unavailability == 1), None, "it is always out; write 'in_service: false'")
    return outages


def _ordered(table: "InputTable", low: str, high: str) -> None:
    """Refuses a lower limit above its upper one. The message names both places, as they may be in two files."""
    table.complain(
        table.numbers(low) > table.numbers(high),
        low,
        lambda row: f"must not be above '{high}', which is given at {table.where_given(row, high)}",
    )


def _cost_points(table: "InputTable") -> list[CostPoints]:
    curves: list[CostPoints] = []
    for row, cell in enumerate(table.texts("cost_points")):
        curves.append(_curve(cell))
        if cell and not curves[-1]:
            table.complain([row], "cost_points", "must be two or more pairs with rising MW, such as '0 0; 50 900'")
        elif cell:
            slopes = np.array([slope for slope, _ in segments(curves[-1])])
            if np.any(np.diff(slopes) < -_CONVEXITY_TOLERANCE * np.abs(slopes).max()):
                table.warn(
                    f"the cost curve of {table.name_of(row)} is not convex; its highest segment applies throughout."
                )
    return curves


def _curve(cell: str) -> CostPoints:
    try:
        points = tuple((float(mw), float(cost)) for mw, cost in map(str.split, cell.split(";")))
    except ValueError:
        return ()
    return points if len(points) > 1 and np.isfinite(points).all() and np.all(np.diff(points, axis=0)[:, 0] > 0) else ()
