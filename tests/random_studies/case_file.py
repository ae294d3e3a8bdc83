"""Loading a random study whose networks have DC lines, which only a case file can give.

The builder writes `dc_lines` as a table like any other, so that its rows can be shuffled and its keys changed. Here
that table and the buses at its ends, whose ids are numbers, go into a case file, to which the scenario adds the rest.
"""

import zlib
from pathlib import Path

import gridproof
from tests import cases

COLUMNS = {
    "flow_mw": "pf",
    "minimum_mw": "pmin",
    "maximum_mw": "pmax",
    "loss_mw": "loss0",
    "loss_share": "loss1",
    "from_voltage_pu": "vf",
    "to_voltage_pu": "vt",
    "from_q_min_mvar": "qminf",
    "from_q_max_mvar": "qmaxf",
    "to_q_min_mvar": "qmint",
    "to_q_max_mvar": "qmaxt",
    "in_service": "status",
}
"""By field: its column of `mpc.dcline`."""


def load(study):
    """Case files are written to the working folder, which is a test's own."""
    scenario, files = with_case_files(study)
    for name, text in files.items():
        Path(name).write_text(text, encoding="utf-8")
    return gridproof.load(scenario)


def with_case_files(study):
    """The scenario, and by name the text of each file that it reads."""
    systems, files = dict(study["systems"]), {}
    for id, system in study["systems"].items():
        if "dc_lines" in system:
            text = _case_text(system)
            name = f"case-{zlib.crc32(text.encode()):08x}.m"
            systems[id], files[name] = _added_to_case(system, name), text
    return {**study, "systems": systems}, files


def _terminals(system):
    ends = {line.get(end) for line in system["dc_lines"] for end in ("from", "to")}
    return [bus for bus in system["buses"] if bus["id"] in ends]


def _case_text(system):
    lines = system["dc_lines"]
    matrices = {"bus": [cases.bus(bus["id"], vmin=0, vmax=0) for bus in _terminals(system)], "gen": [], "branch": []}
    matrices["dcline"] = [
        cases.dcline(
            line.get("from", 0),
            line.get("to", 0),
            **{column: float(line[field]) for field, column in COLUMNS.items() if field in line},
        )
        for line in lines
    ]
    if any("cost_per_mwh" in line for line in lines):
        matrices["dclinecost"] = [cases.price(line.get("cost_per_mwh", 0)) for line in lines]
    return cases.case_text(**matrices)


def _added_to_case(system, name):
    terminals = _terminals(system)
    joined = [{"type": _default_type(bus, system)} | bus for bus in terminals]
    return system | {
        "source": {"format": "matpower", "file": name},
        "dc_lines": True,
        "buses": {"rows": joined, "add": [bus for bus in system["buses"] if bus not in terminals]},
        "branches": {"add": system["branches"]},
        "units": {"add": system["units"]},
    }


def _default_type(bus, system):
    return "pv" if any(unit.get("bus") == bus["id"] for unit in system["units"]) else "pq"
