"""Exports give what never fails a 0 in every column of its outage data."""

import pytest

from tests.methods.feeder.feeders import small
from tests.support import UNITS, generation, problems_of, result_of, study

ZEROS = [
    {"failure_rate_per_yr": 0, "mttr_h": 0},
    {"failure_rate_per_h": 0, "repair_rate_per_h": 0},
    {"forced_outage_rate": 0, "mttf_h": 0, "mttr_h": 0},
    {"availability": 1, "repair_rate_per_yr": 0},
]
FAILING = {"failure_rate_per_yr": 1, "mttr_h": 50}
PLANNED = {"planned_rate_per_yr": 0, "planned_h": 0}


def unit(data):
    return generation([*UNITS, {"id": "Z", "capacity_mw": 5, **data}]), "sequential", {"years": 20}


def storage(data):
    return (
        generation(storage=[{"id": "Z", "power_mw": 5, "energy_mwh": 9, "initial_mwh": 0, **data}]),
        "sequential",
        {"years": 20},
    )


def tie(data):
    areas = {name: {"load": {"constant_mw": 90}} for name in "AB"}
    units = [{**each, "area": area} for each, area in zip(UNITS, "ABB", strict=True)]
    ties = [{"id": "Z", "from": "A", "to": "B", "capacity_mw": 20, **data}]
    return {"type": "generation", "areas": areas, "units": units, "ties": ties}, "state-sampling", {"samples": 500}


def network(data):
    system = {
        "type": "network",
        "base_mva": 100,
        "buses": [{"id": 1, "type": "slack"}, {"id": 2, "load_mw": 50}],
        "branches": [{"id": "Z", "from": 1, "to": 2, "x_pu": 0.1, **data}],
        "units": [{"id": "G", "bus": 1, "capacity_mw": 60, **FAILING}, {"id": "Y", "bus": 2, "capacity_mw": 9, **data}],
    }
    return system, "enumeration", {"order": 2}


def feeder(data):
    system = small(equipment=[{"id": "Z", "node": "A", **data}])
    system["components"].append({"id": "pole", **data})
    system["load_points"][0]["transformer"] = "pole"
    system["sections"].append({"id": "z", "from": "C", "to": "D", **data})
    return system, "failure-effects", {}


def scheme(data):
    components = [{"id": "a", **FAILING, "common_mode": "ice"}, {"id": "Z", **data, "common_mode": "ice"}]
    system = {"type": "scheme", "components": components, "blocks": {"series": ["a", "Z"]}}
    outages = {key: value for key, value in data.items() if key not in PLANNED}
    return {**system, "common_modes": [{"id": "ice", **outages}]}, "cut-sets", {}


def supply_chain(data):
    stages = [{"id": id, "copies": 1, "investment": 1, **own} for id, own in (("a", FAILING), ("Z", data))]
    return {"type": "supply-chain", "stages": stages}, "redundancy", {"objective": "reliability"}


def indices(kind, data):
    system, method, options = kind(data)
    return result_of(system, method, **options).indices


KINDS = [unit, storage, tie, network, feeder, scheme, supply_chain]


@pytest.mark.parametrize("kind", KINDS)
def test_a_rate_of_0_with_a_time_of_0_never_fails(kind):
    perfect = indices(kind, {"failure_rate_per_yr": 0})
    for zeros in ZEROS:
        assert indices(kind, zeros) == perfect


@pytest.mark.parametrize(
    ("kind", "more"),
    [
        (unit, {"repair_distribution": "lognormal", "repair_sd_h": 0}),
        (feeder, {"replacement_h": 0, "repair_sd_h": 0, "temporary_rate_per_yr": 0, **PLANNED}),
        (feeder, {"repair_distribution": "lognormal", "repair_sd_h": 0}),
        (scheme, PLANNED),
    ],
)
def test_the_other_times_of_an_outage_that_never_occurs_may_be_0_too(kind, more):
    assert indices(kind, {**ZEROS[0], **more}) == indices(kind, ZEROS[0])


def test_a_rate_per_km_of_0_with_a_time_of_0_never_fails():
    system = small(components=[{"id": "line", "failure_rate_per_km_yr": 0, "mttr_h": 0}])
    assert result_of(system, "failure-effects").value("SAIFI") == 0


@pytest.mark.parametrize(
    ("kind", "data"),
    [
        *((kind, {"failure_rate_per_yr": 1, "mttr_h": 0}) for kind in KINDS),
        (unit, {"mttr_h": 0}),
        (unit, {"mttf_h": 0, "mttr_h": 0}),
        (unit, {"forced_outage_rate": 0.1, "repair_rate_per_h": 0}),
        (unit, {**FAILING, "repair_distribution": "lognormal", "repair_sd_h": 0}),
        (feeder, {**FAILING, "replacement_h": 0}),
        (feeder, {**FAILING, "repair_distribution": "lognormal", "repair_sd_h": 0}),
        (feeder, {"planned_rate_per_yr": 1, "planned_h": 0}),
        (scheme, {**FAILING, "planned_rate_per_yr": 1, "planned_h": 0}),
    ],
)
def test_a_time_of_0_for_an_outage_that_occurs_is_refused(kind, data):
    system, method, options = kind(data)
    problems = problems_of(study(system, {"type": method, **options}))
    assert all("must be above 0" in problem for problem in problems), problems
