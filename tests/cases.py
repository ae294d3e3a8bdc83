"""Small MATPOWER cases, written from rows of numbers."""

from pathlib import Path

import numpy as np

BUS = "number type pd qd gs bs area vm va kv zone vmax vmin"
GEN = "bus pg qg qmax qmin vg mbase status pmax pmin"
BRANCH = "start end r x b rate_a rate_b rate_c tap shift status angmin angmax"
DCLINE = "start end status pf pt qf qt vf vt pmin pmax qminf qmaxf qmint qmaxt loss0 loss1"


def _row(names, values):
    assert set(values) <= set(names.split())
    return [values.get(name, 0) for name in names.split()]


def bus(number, type=1, **values):
    return _row(BUS, {"number": number, "type": type, "area": 1, "vm": 1, "kv": 110, "vmax": 1.1, "vmin": 0.9} | values)


def gen(bus, **values):
    usual = {"bus": bus, "qmax": 200, "qmin": -200, "vg": 1, "mbase": 100, "status": 1, "pmax": 300}
    return _row(GEN, usual | values) + [0] * 11


def branch(start, end, **values):
    return _row(BRANCH, {"start": start, "end": end, "x": 0.1, "status": 1, "angmin": -360, "angmax": 360} | values)


def dcline(start, end, **values):
    usual = {"start": start, "end": end, "status": 1, "vf": 1, "vt": 1, "pmax": 100}
    return _row(DCLINE, usual | {"qminf": -50, "qmaxf": 50, "qmint": -50, "qmaxt": 50} | values)


def price(per_mwh):
    return [2, 0, 0, 2, per_mwh, 0, 0, 0]


def case_text(version="2", more="", **matrices):
    lines = ["function mpc = grid", f"mpc.version = '{version}';" if version else "", "mpc.baseMVA = 100;"]
    for name, rows in matrices.items():
        lines += [f"mpc.{name} = [", *(" ".join(map(str, row)) + ";" for row in rows), "];"]
    return "\n".join([*lines, more, ""])


def case_system(text, **keys):
    """The file is written to the working folder, which is a test's own."""
    Path("grid.m").write_text(text)
    return {"type": "network", "source": {"format": "matpower", "file": "grid.m"}, **keys}


def for_pypower(**matrices):
    return {"version": "2", "baseMVA": 100.0, **{name: np.array(rows, float) for name, rows in matrices.items()}}
