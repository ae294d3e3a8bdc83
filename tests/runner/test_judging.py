"""Checks on all places of a kind, where some have no load or no customers."""

import pytest

import gridproof
from tests.methods.feeder.feeders import small
from tests.support import corrections_of, study


def areas(hub):
    return {
        "type": "generation",
        "areas": {"Land": {"load": {"constant_mw": 50}}, "Idle": hub},
        "units": [{"id": "w", "area": "Idle", "capacity_mw": 50, "mttf_h": 990, "mttr_h": 10}],
        "ties": [{"id": "t", "from": "Idle", "to": "Land", "capacity_mw": 60}],
    }


def feeder(customers, average_kw):
    """The lateral is a feeder of its own, with one load point."""
    system = small()
    for section in system["sections"]:
        section["feeder"] = "Idle" if section["id"] == "a" else "Main"
    system["load_points"][2] |= {"id": "Idle", "customers": customers, "average_kw": average_kw}
    return system


AREAS = areas({"load": {"constant_mw": 0}})
NETWORK = {
    "type": "network",
    "base_mva": 100,
    "buses": [
        {"id": "Town", "type": "slack", "load_mw": 10, "customers": 100},
        {"id": "Idle", "load_mw": 5, "customers": 0},
    ],
    "branches": [{"from": "Town", "to": "Idle", "x_pu": 0.1}],
    "units": [{"id": "G", "bus": "Town", "capacity_mw": 50, "mttf_h": 990, "mttr_h": 10}],
}
SCHEME = {
    "type": "scheme",
    "sources": ["S"],
    "components": [{"id": "line", "from": "S", "to": "A", "failure_rate_per_yr": 0.1, "mttr_h": 4}],
    "load_points": [
        {"id": "Town", "node": "A", "customers": 9, "average_kw": 80},
        {"id": "Idle", "node": "A", "customers": 0, "average_kw": 0},
    ],
}
YEARS = {"type": "sequential", "years": 200}
LOOSE = {"at_most": 1e6}


def verdicts(system, method, **check):
    results = gridproof.run(study(system, method, checks=[{"method": "m", **check}]), workers=1)
    return {each.at.partition("/")[2]: each.verdict for each in results.checks}


@pytest.mark.parametrize(
    ("system", "method", "check"),
    [
        (AREAS, {"type": "area-reduction"}, {"at": "area/*", "index": "G", "at_least": 0.9}),
        (AREAS, {"type": "state-sampling", "samples": 5000}, {"at": "area/*", "index": "NEUE", **LOOSE}),
        (AREAS, YEARS, {"at": "area/*", "index": "NEUE", **LOOSE}),
        *(
            (feeder(0, 0), method, {"at": at, "index": index, **limit})
            for method in ({"type": "failure-effects"}, YEARS)
            for at, index, limit in [
                ("load_point/*", "G", {"at_least": 0.9}),
                ("feeder/*", "G", {"at_least": 0.9}),
                ("feeder/*", "ASAI", {"at_least": 0.9}),
                *(("feeder/*", index, LOOSE) for index in ("SAIFI", "CAIDI", "CAIFI", "AENS", "ACCI")),
            ]
        ),
        (feeder(0, 100), YEARS, {"at": "feeder/*", "index": "SAIDI", "statistic": "p95", **LOOSE}),
        (NETWORK, {"type": "enumeration", "order": 1}, {"at": "bus/*", "index": "AENS", **LOOSE}),
        (NETWORK, YEARS, {"at": "bus/*", "index": "ACCI", **LOOSE}),
    ],
)
def test_a_limit_on_all_places_is_met_where_nothing_is_demanded(system, method, check):
    scenario = study(system, method, checks=[{"method": "m", **check}])
    results = gridproof.run(scenario, workers=1)
    (idle,) = (each for each in results.checks if each.at.endswith("/Idle"))
    assert results.passed
    assert (idle.verdict, idle.value, bool(idle.reason)) == ("met", None, True)
    assert corrections_of(scenario, "adequacy") == {"checks-where-nothing-is-demanded"}


def test_an_area_without_load_is_never_short_however_few_years_are_simulated():
    assert verdicts(AREAS, YEARS, at="area/*", index="LOLE", at_most=3) == {"Idle": "met", "Land": "not met"}


def test_a_place_that_is_named_stays_undecided():
    check = {"at": "area/Idle", "index": "NEUE", **LOOSE}
    assert verdicts(AREAS, YEARS, **check) == {"Idle": "undecided"}
    assert corrections_of(study(AREAS, YEARS, checks=[{"method": "m", **check}]), "adequacy") == set()


def test_a_value_that_is_only_unknown_stays_undecided():
    system = areas({"imbalance": {"mean_mw": 0, "sd_mw": 1}})
    assert verdicts(system, {"type": "area-reduction"}, at="area/*", index="NEUE", **LOOSE)["Idle"] == "undecided"


def test_a_limit_that_applies_nowhere_stays_undecided():
    system = {**NETWORK, "buses": [{**bus, "customers": None} for bus in NETWORK["buses"]]}
    assert set(verdicts(system, {"type": "enumeration", "order": 1}, at="bus/*", index="AENS", **LOOSE).values()) == {
        "undecided"
    }


@pytest.mark.parametrize(("index", "limit"), [("G", {"at_least": 0.9}), ("CAIDI", LOOSE), ("EENS", LOOSE)])
def test_a_limit_on_all_load_points_of_a_scheme_passes_with_one_that_demands_nothing(index, limit):
    assert set(verdicts(SCHEME, {"type": "cut-sets"}, at="load_point/*", index=index, **limit).values()) == {"met"}
