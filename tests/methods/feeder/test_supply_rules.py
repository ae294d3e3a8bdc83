"""The feeders and their bulk supply count interruptions by the same rules, or a warning says that they do not."""

import json

import pytest
from pytest import approx

import gridproof
from tests.methods.feeder.feeders import small
from tests.methods.log.logs import log, row
from tests.support import generation

THREE, FIVE = ({"sustained": {"over_min": minutes}} for minutes in (3, 5))
PLANNED = {"include_planned": True}
METHODS = [{"type": "failure-effects"}, {"type": "sequential", "years": 300}]
STATION = {
    "type": "scheme",
    "sources": ["HV"],
    "components": [
        {"id": "Q", "type": "breaker", "from": "HV", "to": "x"},
        {"id": "T", "from": "x", "to": "LV", "failure_rate_per_yr": 2, "mttr_h": 10}
        | {"active_share": 0.25, "switching_h": 1},
        {"id": "reserve", "from": "HV", "to": "LV", "normally_open": True, "switching_h": 0.05},
        {"id": "cable", "from": "LV", "to": "far", "failure_rate_per_yr": 1, "mttr_h": 4},
    ],
    "load_points": [
        {"id": "near", "node": "LV", "customers": 3, "average_kw": 100},
        {"id": "far", "node": "far", "customers": 1, "average_kw": 300},
    ],
}
UPSTREAM_FEEDER = small(
    components=[{"id": "line", "failure_rate_per_yr": 1, "mttr_h": 4, "planned_rate_per_yr": 1, "planned_h": 2}],
    devices=[{**each, "switching_h": 0.02} for each in small()["devices"]],
)


def scenario(upstream, method, options, at="system", **sections):
    own = {"type": "failure-effects", **options, "system": "town", "supply": {"from_method": "up", "at": at}}
    methods = {"up": {**method, "system": "bulk"}, "m": own}
    return {"format": 1, "title": "T", "systems": {"bulk": upstream, "town": small()}, "methods": methods, **sections}


def supplied(*arguments, **keys):
    return gridproof.run(scenario(*arguments, **keys), workers=1)["m"]


def supply_part(result):
    return [result.value(f"{index}_SUPPLY") for index in ("SAIFI", "SAIDI", "EENS")]


@pytest.mark.parametrize("method", METHODS)
def test_the_threshold_is_applied_to_each_duration_of_a_schemes_events(method):
    # The 1.5 open circuits of T are made good in 3 min, and its 0.5 short circuits in 1 h.
    result = supplied(STATION, {"type": "cut-sets"}, method | THREE, "load_point/near")
    assert supply_part(result) == approx([0.5, 0.5, 0.5 * 0.3])
    assert result.value("MAIFI") == result.value("MAIFI", "load_point/C") == approx(1.5)
    assert not any("'up'" in each for each in result.warnings)
    for options in ({}, {"sustained": {"at_least_min": 3}}):
        result = supplied(STATION, {"type": "cut-sets"}, method | options, "load_point/near")
        assert [*supply_part(result), result.value("MAIFI")] == approx([2, 0.575, 0.575 * 0.3, 0])


def test_a_whole_scheme_is_weighted_by_customers_for_time_and_by_load_for_energy():
    result = supplied(STATION, {"type": "cut-sets"}, THREE)
    assert supply_part(result) == approx([0.5 + 1 / 4, 0.5 + 4 / 4, (0.5 + 4 * 3 / 4) * 0.3])
    assert supply_part(supplied(STATION, {"type": "cut-sets"}, THREE, "restoration/automatic-switching")) == [0, 0, 0]


def test_the_threshold_is_applied_in_a_sweep_and_to_a_result_from_the_cache(cli, write):
    sweeps = {"size": {"vary": "systems.town.tie_load", "values": ["average", "peak"]}}
    path = write("study.yaml", json.dumps(scenario(STATION, {"type": "cut-sets"}, {}, "load_point/near")))
    assert cli("run", path, "--out", "out", "--format", "json", "--workers", 1).exit_code == 0
    path = write(
        "study.yaml", json.dumps(scenario(STATION, {"type": "cut-sets"}, THREE, "load_point/near", sweeps=sweeps))
    )
    done = cli("run", path, "--out", "out", "--format", "json", "--workers", 1)
    assert done.exit_code == 0, done.stderr
    found = [each.value("SAIFI_SUPPLY") for each in gridproof.Results.read("out").results if each.method == "m"]
    assert found == approx([0.5] * 3)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("theirs", "ours", "said"),
    [
        ({}, THREE, "On the feeders it is those of more than 3 min; in the bulk supply, from method 'up', it is all"),
        (THREE, {}, "On the feeders it is all, however short"),
        (FIVE, THREE, "it is those of more than 5 min"),
        ({"sustained": {"at_least_min": 3}}, THREE, "Give both methods the same 'sustained'"),
        (PLANNED, {}, "from method 'up', includes it"),
        ({}, PLANNED, "from method 'up', leaves it out"),
    ],
)
def test_feeders_that_supply_others_under_other_rules_draw_a_warning(method, theirs, ours, said):
    warnings = supplied(UPSTREAM_FEEDER, method | theirs, method | ours, "load_point/B").warnings
    assert [said in each for each in warnings if "'up'" in each] == [True]


def test_under_the_same_rules_the_momentary_interruptions_and_the_exclusions_of_the_supply_carry_over():
    result = supplied(UPSTREAM_FEEDER, METHODS[0] | THREE, THREE, "load_point/B")
    assert (result.value("SAIFI_SUPPLY"), result.value("MAIFI"), result.warnings) == (approx(2), approx(1), [])
    assert result.exclusions == ["in the bulk supply, planned work, which has indices of its own"]
    assert not supplied(UPSTREAM_FEEDER, METHODS[0] | THREE | PLANNED, THREE | PLANNED).warnings


def test_maintenance_that_a_scheme_cannot_count_draws_a_warning_where_planned_work_is_included():
    *others, cable = STATION["components"]
    station = {**STATION, "components": [*others, {**cable, "planned_rate_per_yr": 1, "planned_h": 8}]}
    (warning,) = supplied(station, {"type": "cut-sets"}, PLANNED).warnings
    assert "leaves it out" in warning
    assert not supplied(STATION, {"type": "cut-sets"}, PLANNED).warnings


def test_a_supply_whose_durations_are_not_known_draws_a_warning_that_says_how_much_is_in_doubt():
    plant = generation([{"capacity_mw": 9, "mttf_h": 4000, "mttr_h": 0.01}], {"constant_mw": 9})
    method = {"type": "sequential", "years": 200, "clock": "continuous"}
    (warning,) = [each for each in supplied(plant, method, THREE).warnings if "sustained" in each]
    assert "applies to the feeders alone" in warning and "99 % of them are momentary" in warning
    assert not [each for each in supplied(plant, method, {}).warnings if "sustained" in each]


LOG = log(
    [
        row(cause="tree", planned=False),
        row("2023-06-01 10:00", cause="storm", planned=False),
        row("2023-07-01 10:00", cause="work", planned=True),
        row("2023-08-01 10:00", minutes=1, cause="bird", planned=False),
    ]
)
UNPLANNED = {"exclude": {"planned": True}}


@pytest.mark.parametrize(
    ("theirs", "ours", "said"),
    [
        (THREE | UNPLANNED, THREE, []),
        (THREE, THREE | PLANNED, []),
        (FIVE | UNPLANNED, THREE, ["the same 'sustained'"]),
        (THREE | UNPLANNED, {}, ["the same 'sustained'"]),
        (THREE, THREE, ["includes it"]),
        (THREE | UNPLANNED, THREE | PLANNED, ["leaves it out"]),
        (THREE | {"exclude": {"cause": "storm"}}, THREE | PLANNED, ["leaves out rows whose cause is 'storm'"]),
    ],
)
def test_a_log_as_the_supply_draws_a_warning_for_each_rule_that_differs(theirs, ours, said):
    warnings = supplied(LOG, {"type": "recorded-indices", **theirs}, ours).warnings
    assert len(warnings) == len(said) and all(words in each for words, each in zip(said, warnings, strict=True))
