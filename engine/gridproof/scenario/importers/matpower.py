"""A MATPOWER case file (Zimmerman, Murillo-Sánchez and Thomas, 2011) as rows of the tables of a network."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from gridproof.errors import Position
from gridproof.scenario.decoding import decode
from gridproof.scenario.files import File
from gridproof.scenario.importers.matlab import Refused, Value, evaluate
from gridproof.scenario.importers.matpower_costs import HighDegree, UnusableCost, cost_cells
from gridproof.scenario.load_shapes import MOST_MW
from gridproof.scenario.nodes import Map, Text, mapping, text
from gridproof.scenario.reader import Reader
from gridproof.wording import counted, listed, quoted


def _numbered(names: str, first: int = 1) -> dict[str, int]:
    return {name: number for number, name in enumerate(names.split(), first)}


# What MATPOWER's idx_* functions return, in their order, which is not always that of the columns.
_CONSTANTS = {
    "idx_bus": _numbered("PQ PV REF NONE")
    | _numbered("BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX MU_VMIN"),
    "idx_brch": _numbered("F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS")
    | _numbered("PF QF PT QT MU_SF MU_ST", 14)
    | _numbered("ANGMIN ANGMAX", 12)
    | _numbered("MU_ANGMIN MU_ANGMAX", 20),
    "idx_gen": _numbered("GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN")
    | _numbered("MU_PMAX MU_PMIN MU_QMAX MU_QMIN", 22)
    | _numbered("PC1 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF", 11),
    "idx_cost": _numbered("PW_LINEAR POLYNOMIAL") | _numbered("MODEL STARTUP SHUTDOWN NCOST COST"),
}
_LEAST_COLUMNS = {"bus": 13, "gen": 10, "branch": 11, "gencost": 5, "dcline": 17, "dclinecost": 5}
_BUS = {name: number - 1 for name, number in _CONSTANTS["idx_bus"].items()}
_GEN = {name: number - 1 for name, number in _CONSTANTS["idx_gen"].items()}
_BRANCH = {name: number - 1 for name, number in _CONSTANTS["idx_brch"].items()}
_DCLINE = _numbered("F_BUS T_BUS BR_STATUS PF PT QF QT VF VT PMIN PMAX QMINF QMAXF QMINT QMAXT LOSS0 LOSS1", first=0)
"""These four give the place of a column, from 0, by MATPOWER's name for it."""
_STRUCTURAL_COLUMNS = {
    "bus": [_BUS["BUS_I"], _BUS["BUS_TYPE"]],
    "gen": [_GEN["GEN_STATUS"]],
    "branch": [_BRANCH["BR_STATUS"]],
    "dcline": [_DCLINE["BR_STATUS"]],
}
"""The columns that say what is part of the network. Any other may be faulty, as long as no method needs it."""
_ESSENTIAL = ("version", "baseMVA", "bus", "gen", "branch")
_RETURNED_BY_VERSION_1 = ("baseMVA", "bus", "gen", "branch", "areas", "gencost")
_OPTIONAL_IN_VERSION_1 = ("areas", "gencost")
_BRANCH_COLUMNS_OF_VERSION_1 = 11
_GEN_COLUMNS_OF_VERSION_2 = 21
VERSION_1_READING = "MATPOWER case of version 1, which has no limits on angles"
"""How the provenance describes a file whose further branch columns are passed over."""
_BUS_TYPES = {1.0: "pq", 2.0: "pv", 3.0: "slack", 4.0: "pq"}
_HOLDING_VOLTAGE = (2, 3)
_ISOLATED = 4
_NO_LIMIT = 1e9
"""Case files write so large a number, or Inf, where there is no limit."""
_MOST_DECIMALS = 28
"""Tables refuse numbers below 1e-30, which in a case file are rounding errors."""

_Cells = dict[str, float | str | None]
_Row = tuple[int, list[float]]
"""The line of a row, and its values."""
_Fault = tuple[int, str]
"""A line, and what is wrong there."""


@dataclass(frozen=True)
class MatpowerCase:
    base_mva: float
    tables: Mapping[str, list[Map]]
    """The rows of `buses`, `branches`, `units` and `dc_lines`. Their numbers are not checked yet."""
    cost_faults: Mapping[str, Mapping[str, _Fault]]
    """By table and id: why a row has no cost, though the file gives costs."""
    how: str
    """How the file was read, for the provenance."""


def read_case(name: Text, rating: str, with_dc_lines: bool, reader: Reader) -> MatpowerCase:
    """Reads a case file. `rating` is A, B or C: which of the file's three ratings of a branch to take."""
    file = reader.open(name)
    if file.content.startswith(b"MATLAB "):
        raise reader.refuse(name.position, "this is a binary MAT-file; write the case as an .m file with savecase")
    try:
        fields = _fields(*evaluate(_text_of(file, reader), _CONSTANTS, _is_optional))
        base_mva = _base_mva(fields)
        bus, gen, branch = (_matrix(fields, key) for key in ("bus", "gen", "branch"))
        dcline = _matrix(fields, "dcline") if with_dc_lines else []
        branch, how = _in_version_2(fields, gen, branch, file, reader)
        buses = list(_buses(bus, gen, file, reader))
    except Refused as refusal:
        raise reader.refuse(Position(file.shown, refusal.line), str(refusal)) from None
    units, links = list(_units(gen)), list(_dc_lines(dcline))
    cost_faults = {
        "units": _add_costs(units, fields, "gencost", file, reader),
        "dc_lines": _add_costs(links, fields, "dclinecost", file, reader) if links else {},
    }
    tables = {
        "buses": zip(bus, buses, strict=True),
        "branches": zip(branch, _branches(branch, rating), strict=True),
        "units": zip(gen, units, strict=True),
        "dc_lines": zip(dcline, links, strict=True),
    }
    rows = {key: [_node(cells, Position(file.shown, row[0])) for row, cells in each] for key, each in tables.items()}
    _warn_of_unused(fields, gen, with_dc_lines, file, reader)
    return MatpowerCase(base_mva, rows, cost_faults, how)


def _is_optional(variable: str) -> bool:
    """Whether a variable is a field of the case without which some studies can run."""
    _, *path = variable.split(".")
    return path[0] not in _ESSENTIAL if path else variable in _OPTIONAL_IN_VERSION_1


def _warn_of_unused(fields: dict[str, Value], gen: list[_Row], with_dc_lines: bool, file: File, reader: Reader) -> None:
    known = {*_ESSENTIAL, "areas", "gencost"}
    links = fields["dcline"].content if "dcline" in fields else None
    if with_dc_lines:
        known |= {"dcline", "dclinecost"}
    elif isinstance(links, np.ndarray):
        known.add("dcline")
    data = [key for key, value in fields.items() if isinstance(value.content, np.ndarray | Refused)]
    if unused := [key for key in data if key not in known]:
        reader.warn(f"{file.path}: the data in {quoted(unused)} is not used.")
    curve = slice(_GEN["PC1"], _GEN["QC2MAX"] + 1)
    if any(np.nan_to_num(values[curve]).any() for _, values in gen if len(values) >= _GEN_COLUMNS_OF_VERSION_2):
        reader.warn(f"{file.path}: the capability curves of the units are not used; their limits are taken as a box.")
    if not with_dc_lines and isinstance(links, np.ndarray) and links.size:
        reader.warn(f"{file.path}: left out, as MATPOWER does: {counted(len(links), 'DC line')}. Set 'dc_lines: true'.")


def _text_of(file: File, reader: Reader) -> str:
    """The text of a case. Only comments and names can hold accents, and neither is used, so any code page will do."""
    if b"\0" in file.content:
        return decode(file, reader)[0]
    return file.content.decode("utf-8-sig", errors="replace").rstrip("\x1a").replace("\xa0", " ")


def _fields(returned: list[str], variables: dict[str, Value]) -> dict[str, Value]:
    if len(returned) > 1:  # Version 1 returns the matrices one by one. Their places count, unless they are named.
        is_named = set(returned) <= set(_RETURNED_BY_VERSION_1) or len(returned) > len(_RETURNED_BY_VERSION_1)
        keys = returned if is_named or "gencost" in returned[:5] else _RETURNED_BY_VERSION_1
        fields = {key: variables[name] for key, name in zip(keys, returned, strict=False) if name in variables}
        return {**fields, "version": Value("1", [])}
    prefix = f"{returned[0] if returned else 'mpc'}."
    return {name.removeprefix(prefix): value for name, value in variables.items() if name.startswith(prefix)}


def _base_mva(fields: dict[str, Value]) -> float:
    if missing := [f"mpc.{key}" for key in ("baseMVA", "bus", "gen", "branch") if key not in fields]:
        raise Refused(0, f"this is not a MATPOWER case: it does not set {listed(missing)}")
    content, lines = fields["baseMVA"]
    if not isinstance(content, np.ndarray) or content.size != 1 or not 0 < content.item() < np.inf:
        raise Refused(lines[0] if lines else 0, "baseMVA must be one positive number")
    return float(content.item())


def _matrix(fields: dict[str, Value], key: str) -> list[_Row]:
    content, lines = fields.get(key, Value(np.zeros((0, 0)), []))
    if isinstance(content, Refused):
        raise content
    if not isinstance(content, np.ndarray) or (content.size and content.shape[1] < _LEAST_COLUMNS[key]):
        raise Refused(lines[0], f"'{key}' must be a matrix with at least {_LEAST_COLUMNS[key]} columns")
    if not content.size:
        return []
    for column in _STRUCTURAL_COLUMNS.get(key, []):
        for row in np.flatnonzero(np.isnan(content[:, column]))[:1]:
            raise Refused(lines[row], f"the value in column {column + 1} of this row of '{key}' is not a number")
    return list(zip(lines, content.tolist(), strict=True))


def _in_version_2(
    fields: dict[str, Value], gen: list[_Row], branch: list[_Row], file: File, reader: Reader
) -> tuple[list[_Row], str]:
    """The branches without the solved flows that version 1 has in the place of the angle limits; and the reading.

    As in MATPOWER, a case that states no version is of version 1 if its units lack the columns of version 2.
    """
    columns = len(branch[0][1]) if branch else 0
    if "version" in fields:
        is_version_1 = str(np.squeeze(np.array(fields["version"].content))) in ("1", "1.0")
    else:
        is_version_1 = bool(gen) and len(gen[0][1]) < _GEN_COLUMNS_OF_VERSION_2
    if not is_version_1 or columns <= _BRANCH_COLUMNS_OF_VERSION_1:
        return branch, "MATPOWER case"
    if "version" not in fields and any(limit is not None for _, values in branch for limit in _angle_limits(values)):
        reader.warn(
            f"{file.path} states no version and has the short rows of units of version 1, so, as in MATPOWER, columns "
            "12 and 13 of its branches are not limits on the angles. If they are, add mpc.version = '2'; to the file."
        )
    return [(line, values[:_BRANCH_COLUMNS_OF_VERSION_1]) for line, values in branch], VERSION_1_READING


def _buses(bus: list[_Row], gen: list[_Row], file: File, reader: Reader) -> Iterator[_Cells]:
    """The rows of `buses`. As in MATPOWER, the set-point of a bus is that of its last unit in service."""
    set_points: dict[float, list[float]] = {}
    for _, values in gen:
        if values[_GEN["GEN_STATUS"]] > 0:
            set_points.setdefault(values[_GEN["GEN_BUS"]], []).append(values[_GEN["VG"]])
    for line, values in bus:
        number, kind = values[_BUS["BUS_I"]], values[_BUS["BUS_TYPE"]]
        if kind not in _BUS_TYPES:
            raise Refused(line, f"the type of a bus must be 1, 2, 3 or 4, not {kind:g}")
        held = set_points.get(number, []) if kind in _HOLDING_VOLTAGE else []
        if len(set(held)) > 1:
            reader.warn(f"{file.path}: the units at bus {_id(number)} differ in Vg; the last, {held[-1]:g}, is used.")
        yield {
            "id": _id(number),
            "type": _BUS_TYPES[kind],
            "in_service": str(kind != _ISOLATED),
            "load_mw": values[_BUS["PD"]],
            "load_mvar": values[_BUS["QD"]],
            "shunt_mw": values[_BUS["GS"]],
            "shunt_mvar": values[_BUS["BS"]],
            "voltage_pu": held[-1] if held else values[_BUS["VM"]] or None,
            "angle_deg": values[_BUS["VA"]],
            "voltage_min_pu": values[_BUS["VMIN"]] or None,
            "voltage_max_pu": _limit(values[_BUS["VMAX"]]) or None,
        }


def _branches(branch: list[_Row], rating: str) -> Iterator[_Cells]:
    seen = Counter[str]()
    for _, values in branch:
        low, high = _angle_limits(values)
        yield {
            **_ends(values, seen),
            "r_pu": values[_BRANCH["BR_R"]],
            "x_pu": values[_BRANCH["BR_X"]],
            "b_pu": values[_BRANCH["BR_B"]],
            "rating_mva": _limit(values[_BRANCH[f"RATE_{rating}"]]) or None,
            "tap": values[_BRANCH["TAP"]] or None,
            "shift_deg": values[_BRANCH["SHIFT"]],
            "in_service": str(values[_BRANCH["BR_STATUS"]] != 0),
            "angle_min_deg": low,
            "angle_max_deg": high,
        }


def _angle_limits(values: list[float]) -> tuple[float | None, float | None]:
    """The limits on the angle across a branch. Two zeros, or a whole turn, stand for no limit."""
    if len(values) <= _BRANCH["ANGMAX"]:
        return None, None
    low, high = values[_BRANCH["ANGMIN"]], values[_BRANCH["ANGMAX"]]
    if low == 0 and high == 0:
        return None, None
    return low if low > -360 else None, high if high < 360 else None


def _units(gen: list[_Row]) -> Iterator[_Cells]:
    for number, (_, values) in enumerate(gen, 1):
        yield {
            "id": f"G{number}",
            "bus": _id(values[_GEN["GEN_BUS"]]),
            "in_service": str(values[_GEN["GEN_STATUS"]] > 0),
            "capacity_mw": min(values[_GEN["PMAX"]], MOST_MW),
            "minimum_mw": max(values[_GEN["PMIN"]], -MOST_MW),
            "dispatch_mw": values[_GEN["PG"]],
            "dispatch_mvar": values[_GEN["QG"]],
            "q_min_mvar": _limit(values[_GEN["QMIN"]]),
            "q_max_mvar": _limit(values[_GEN["QMAX"]]),
        }


def _add_costs(rows: list[_Cells], fields: dict[str, Value], key: str, file: File, reader: Reader) -> dict[str, _Fault]:
    """Gives each row its cost from the table `key`. Returns, by id, why that could not be done."""
    try:
        costs = _matrix(fields, key)
        if len(costs) not in (0, len(rows), 2 * len(rows)):
            raise Refused(costs[0][0], f"'{key}' has {counted(len(costs), 'row')} in place of {len(rows)}")
    except Refused as refusal:
        return {str(row["id"]): (refusal.line, f"is not known, as {refusal}") for row in rows}
    if len(costs) > len(rows):
        reader.warn(f"{file.path}: the costs of reactive power are not used.")
    faults = {}
    for row, (line, values) in zip(rows, costs, strict=False):
        try:
            row |= cost_cells(values, is_fixed=row["minimum_mw"] == row.get("capacity_mw", np.nan))
        except UnusableCost as fault:
            faults[str(row["id"])] = line, str(fault)
            if isinstance(fault, HighDegree):
                reader.warn(f"{file.path}: costs of a degree above 2 are not supported; such units have no cost.")
    return faults


def _dc_lines(dcline: list[_Row]) -> Iterator[_Cells]:
    seen = Counter[str]()
    for _, values in dcline:
        yield {
            **_ends(values, seen),
            "in_service": str(values[_DCLINE["BR_STATUS"]] > 0),
            "flow_mw": values[_DCLINE["PF"]],
            "loss_mw": values[_DCLINE["LOSS0"]],
            "loss_share": values[_DCLINE["LOSS1"]],
            "from_voltage_pu": values[_DCLINE["VF"]],
            "to_voltage_pu": values[_DCLINE["VT"]],
            "minimum_mw": _limit(values[_DCLINE["PMIN"]]),
            "maximum_mw": _limit(values[_DCLINE["PMAX"]]),
            "from_q_min_mvar": _limit(values[_DCLINE["QMINF"]]),
            "from_q_max_mvar": _limit(values[_DCLINE["QMAXF"]]),
            "to_q_min_mvar": _limit(values[_DCLINE["QMINT"]]),
            "to_q_max_mvar": _limit(values[_DCLINE["QMAXT"]]),
        }


def _ends(values: list[float], seen: Counter[str]) -> _Cells:
    """The id and the buses of a branch or a DC line. Parallel ones are named `1-2`, `1-2#2` and so on."""
    start, end = _id(values[0]), _id(values[1])
    id = f"{start}-{end}"
    seen[id] += 1
    return {"id": id if seen[id] == 1 else f"{id}#{seen[id]}", "from": start, "to": end}


def _id(number: float) -> str:
    return f"{number:.15g}"


def _limit(value: float) -> float | None:
    return None if abs(value) >= _NO_LIMIT else value


def _node(cells: _Cells, position: Position) -> Map:
    """The cells as a row that is typed in a scenario, with rounding errors such as 1e-33 made 0."""
    written = {
        key: cell if isinstance(cell, str) else repr(round(cell, _MOST_DECIMALS))
        for key, cell in cells.items()
        if cell is not None
    }
    return mapping({key: text(cell, position) for key, cell in written.items()}, position)
