"""Networks for tests."""

import gridproof
from tests.support import DATA, shared, study


def matpower(name, **keys):
    return {"type": "network", "source": {"format": "matpower", "file": shared(f"data/matpower/{name}.m")}, **keys}


def network(buses, branches, units, **keys):
    return {"type": "network", "base_mva": 100, "buses": buses, "branches": branches, "units": units, **keys}


def triangle(**keys):
    """Two plants and two loads, where both the units and the branches can fall short."""
    line = {"r_pu": 0.01, "x_pu": 0.1, "mttf_h": 380, "mttr_h": 20}
    tables = {
        "buses": [
            {"id": "A", "type": "slack", "voltage_pu": 1.02},
            {"id": "B", "voltage_pu": 1.0, "load_mw": 60, "load_mvar": 10, "customers": 300},
            {"id": "C", "load_mw": 100, "load_mvar": 30, "customers": 100},
        ],
        "branches": [
            {"id": "AB", "from": "A", "to": "B", "rating_mva": 70, **line},
            {"id": "AC", "from": "A", "to": "C", "rating_mva": 90, **line},
            {"id": "BC", "from": "B", "to": "C", "rating_mva": 50, **line},
        ],
        "units": [
            {"id": "G1", "bus": "A", "capacity_mw": 140, "mttf_h": 450, "mttr_h": 50, "cost_per_mwh": 10},
            {
                "id": "G2",
                "bus": "B",
                "capacity_mw": 70,
                "dispatch_mw": 50,
                "mttf_h": 170,
                "mttr_h": 30,
                "cost_per_mwh": 30,
            },
        ],
    }
    return network(**{**tables, **keys})


def rts79(rating="rating_normal_mva", hourly=False, **keys):
    branches = {"from": "from_bus", "to": "to_bus", "rating_mva": rating}
    branches |= {"failure_rate_per_yr": "outage_rate_per_yr", "mttr_h": "repair_time_h"}
    if hourly:
        keys["load_profile"] = {"factors": {"file": DATA / "rts79/load_series.csv", "column": "factor"}}
    return network(
        {"file": DATA / "rts79/buses.csv", "columns": {"id": "bus", "load_mw": "peak_p_mw"}},
        {"file": DATA / "rts79/branches.csv", "columns": branches},
        DATA / "rts79/units.csv",
        **keys,
    )


def six_bus(limit="limit_mw", **keys):
    buses = {"id": "bus", "voltage_pu": "v_set_pu", "load_mw": "p_load_mw", "load_mvar": "q_load_mvar"}
    branches = {"id": "branch", "from": "from_bus", "to": "to_bus", "rating_mva": limit}
    units = {"id": "unit", "capacity_mw": "p_max_mw", "dispatch_mw": "p_set_mw"}
    return network(
        {"file": DATA / "six-bus/buses.csv", "columns": {**buses, "load_sd_mw": "p_load_sd_mw"}},
        {"file": DATA / "six-bus/branches.csv", "columns": branches},
        {"file": DATA / "six-bus/generators.csv", "columns": units},
        **keys,
    )


def loaded(system):
    """The system as the methods get it."""
    return gridproof.load(study(system, {"type": "enumeration", "order": 0, "analysis": "connectivity"})).systems["s"]


def branch_ids(rows):
    """Those that gridproof gives to the rows of a case file with at most two branches between any two buses."""
    ids = []
    for start, end in rows[:, :2].astype(int):
        ids.append(f"{start}-{end}" + "#2" * (f"{start}-{end}" in ids))
    return ids


def pypower_case(name):
    """A shared case file as PYPOWER takes it, read without gridproof: these files hold only plain matrices."""
    import re

    import numpy as np

    source = re.sub("%.*", "", shared(f"data/matpower/{name}.m").read_text(encoding="latin-1"))
    matrices = re.findall(r"mpc\.(\w+) = \[(.*?)\]", source, re.DOTALL)
    case = {key: np.array([row.split() for row in rows.split(";") if row.strip()], float) for key, rows in matrices}
    case["gen"] = np.pad(case["gen"], ((0, 0), (0, 21 - case["gen"].shape[1])))
    return {"version": "2", "baseMVA": 100.0, **case}
