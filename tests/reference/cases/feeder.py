"""Radial distribution networks."""

import csv

import numpy as np

from tests.reference.driver import case
from tests.support import result_of, shared, system_of

PREDICTIVE = [
    *(f"textbook-4lp-case{number}" for number in range(1, 7)),
    *(f"textbook-3lp-case{number}" for number in (1, 2)),
    *(f"rbts-bus2-case{letter}" for letter in "ABCDEF"),
]
INDICES = {"SAIFI": "SAIFI", "SAIDI": "SAIDI", "CAIDI": "CAIDI", "ASAI": "ASAI", "ENS_MWh": "EENS", "AENS_kWh": "AENS"}
OF_LOAD_POINTS = {"lambda": "SAIFI", "r": "CAIDI", "U": "SAIDI"}


def rows(folder, name):
    with (shared(folder) / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def feeder(data, devices=None, ties=None, **keys):
    """The system of a case, with `devices` and `ties` changed by id."""
    folder = shared(data["inputs"]["data"])
    (chosen,) = (row for row in rows(folder, "cases") if row["case"] == data["inputs"]["case"])
    types = ["breaker", *(type for type in ("fuse", "disconnector") if chosen[f"{type}s"] == "1")]
    components = [
        {
            "id": row["component"],
            "failure_rate_per_km_yr" if "km" in row["rate_unit"] else "failure_rate_per_yr": row["failure_rate"],
            "mttr_h": row["repair_h"],
            "replacement_h": row["replacement_h"],
        }
        for row in rows(folder, "components")
    ]
    tie_table = {
        "file": folder / "ties.csv",
        "columns": {"id": "tie", "from": "node_a", "to": "node_b"},
        "set": {"transfer_probability": chosen["transfer_probability"]},
        "change": ties or {},
    }
    return {
        "type": "feeder",
        "sources": ["SRC"],
        "components": components,
        "restoration": chosen["transformer_restoration"] or "repair",
        "fuse_clearing_probability": chosen["fuse_success"],
        "sections": {
            "file": folder / "sections.csv",
            "columns": {"id": "section", "from": "from_node", "to": "to_node"},
        },
        "devices": {
            "file": folder / "devices.csv",
            "columns": {"id": "device"},
            "where": {"type": types},
            "change": devices or {},
        },
        "load_points": {"file": folder / "load_points.csv", "columns": {"id": "load_point"}},
        "ties": tie_table if chosen["ties"] == "1" else [],
        **keys,
    }


def indices(result, keys, at="system"):
    return {key: result.value(INDICES[key], at) * (1000 if key == "AENS_kWh" else 1) for key in keys if key in INDICES}


def everything(data, **changes):
    result, expected = result_of(feeder(data, **changes), "failure-effects"), data["recomputed"]
    load_points = {
        id: {key: result.value(index, f"load_point/{id}") for key, index in OF_LOAD_POINTS.items()}
        for id in expected.get("load_points", ())
    }
    return indices(result, expected) | ({"load_points": load_points} if load_points else {})


@case("distribution", *PREDICTIVE, rel=1e-6)
def failure_effects(data):
    return everything(data)


@case("distribution", "remote-switch", rel=1e-6)
def restoration_in_two_stages(data):
    return everything(data, devices={"DS3": {"switching_h": 0.05}}, ties={"NO1": {"switching_h": 0.05}})


@case("distribution", "tie-capacity", rel=1e-6)
def a_limited_tie(data):
    return everything(data, ties={"NO1": {"capacity_kw": 5000}})


@case("distribution", "annual-distribution")
def simulated_years(data):
    system = feeder(data)
    result = result_of(system, "sequential", years=200_000)
    system["components"] = {"rows": system["components"], "set": {"repair_distribution": "fixed"}}
    return {
        **{
            f"{index}_{name}": result.estimate(index, statistic=name)
            for index in ("SAIFI", "SAIDI")
            for name in ("mean", "sd")
        },
        "SAIDI_sd_if_repair_fixed": result_of(system, "sequential", years=200_000).estimate("SAIDI", statistic="sd"),
        "P_year_without_interruption": result.estimate("LOSS_FREE_YEARS"),
        "P_load_point_A_uninterrupted": result.estimate("LOSS_FREE_YEARS", "load_point/A"),
    }


@case("distribution", "interruption-cost", rel=1e-6)
def cost(data):
    points = zip(data["inputs"]["duration_min"], data["inputs"]["cost_per_kw"], strict=True)
    system = feeder(data, damage=[{"duration_min": minutes, "cost_per_kw": cost} for minutes, cost in points])
    result = result_of(system, "failure-effects")
    at_30_min, at_2_h = system_of(system, "failure-effects").damage[0].at(np.array([0.5, 2]))
    return {
        "cost_per_kw_at_30min": at_30_min,
        "cost_per_kw_at_2h": at_2_h,
        "ECOST_per_year": result.value("ECOST"),
        "IEAR_per_kWh": result.value("IEAR") / 1000,
    }
