"""A long shortfall hides the interruptions within it from a count of events."""

import pytest

import gridproof
from gridproof.report.numbers import show
from gridproof.results.checks import Check, judge
from gridproof.results.mismatches import find_mismatches
from gridproof.results.result import bounded, exact, undefined
from tests.methods.events.studies import (
    BLACKOUTS,
    RISES,
    UNIT,
    checked,
    concerns,
    endless_area,
    endless_bus,
    endless_diagram,
    endless_node,
    verdicts,
)
from tests.methods.feeder.feeders import small
from tests.support import assert_within_std_errors, generation, result_of, study

YEARS = {"type": "sequential", "years": 400}
LIMITS = [
    {"index": "SAIFI", "at_most": 0.5},
    {"index": "SAIFI", "at_most": 10},
    {"index": "SAIFI", "at_least": 1},
    {"index": "SAIFI", "equals": 0, "within": 0.1},
    {"index": "LOLF", "at_most": 0.5},
    {"index": "LOLF", "at_most": 10},
]


@pytest.mark.parametrize(
    ("system", "method", "at"),
    [
        (endless_node(), {**YEARS, "clock": "continuous"}, "system"),
        (endless_node(), {**YEARS, "type": "transition-sampling"}, "system"),
        (endless_area(), {**YEARS, "clock": "continuous"}, "area/short"),
        (endless_bus(), YEARS, "system"),
        (endless_bus(), YEARS, "bus/town"),
    ],
)
def test_a_simulated_check_is_met_only_if_both_counts_meet_it(system, method, at):
    tails = [{"index": index, "statistic": "p95", "at_most": most} for index in ("SAIFI", "LOLF") for most in (3, 12)]
    results = checked(system, method, *({**limit, "at": at} for limit in [*LIMITS, *tails]))
    on_saifi, on_lolf = ["undecided", "met"], ["undecided", "undecided"]
    assert verdicts(results) == [*on_saifi, "not met", "undecided", *on_lolf, *on_saifi, *on_lolf]
    assert results["m"].value("SAIFI", at) == 0
    assert_within_std_errors(results["m"].estimate("SAIFI_RISES", at), RISES)
    assert results["m"].estimate("SAIFI", at).by_rises.value == results["m"].value("SAIFI_RISES", at)
    assert "differ by over a quarter" in " ".join(results["m"].warnings)


def test_a_state_diagram_has_both_counts_exactly():
    results = checked(endless_diagram(), {"type": "state-space"}, *LIMITS)
    assert verdicts(results) == ["undecided", "met", "not met", "undecided", "undecided", "met"]
    assert results["m"].value("SAIFI_RISES") == pytest.approx(RISES)


@pytest.mark.parametrize(
    ("system", "method"),
    [
        (endless_node(), {"type": "convolution"}),
        (endless_bus(), {"type": "enumeration", "order": 1}),
        (endless_bus(), {"type": "state-sampling", "samples": 20_000}),
    ],
)
def test_methods_that_count_rises_doubt_their_lolf(system, method):
    results = checked(system, method, {"index": "LOLF", "at_most": 0.5}, {"index": "SAIFI", "at_most": 10})
    assert verdicts(results) == ["undecided", "met"]
    rises = results["m"].estimate("SAIFI_RISES")
    assert rises.value == pytest.approx(RISES, abs=4 * (rises.std_error or 1e-9))
    assert "no check on LOLF is met" in " ".join(results["m"].warnings)


def test_rises_settle_a_check_on_lolf_where_the_shortfall_ends():
    system = generation([UNIT], {"levels": [{"load_mw": 101, "duration_h": 8000}, {"load_mw": 50, "duration_h": 760}]})
    results = checked(system, {"type": "convolution"}, *({"index": "LOLF", "at_most": most} for most in (2, 10)))
    assert verdicts(results) == ["undecided", "met"]
    assert "more often than LOLF counts" in " ".join(results["m"].warnings)


def shallow_losses_beside_a_long_one(short_h):
    """The mainland sheds a fiftieth of its load three times a year, and the island is short for `short_h` on end."""
    levels = [{"load_mw": 11, "duration_h": short_h}, {"load_mw": 5, "duration_h": 8760 - short_h}]
    return {
        "type": "generation",
        "areas": {
            "main": {"load": {"constant_mw": 5000}},
            "isle": {"load": {"levels": [level for level in levels if level["duration_h"]]}},
        },
        "units": [
            {"id": "base", "area": "main", "capacity_mw": 4900},
            {**UNIT, "id": "top", "area": "main"},
            {"id": "diesel", "area": "isle", "capacity_mw": 10},
        ],
    }


@pytest.mark.parametrize(("short_h", "expected"), [(8760, "undecided"), (8000, "met")])
def test_a_long_shortfall_in_one_area_does_not_pass_the_events_of_another(short_h, expected):
    limits = [{"index": "LOLF", "at_most": most} for most in (2, 10)]
    tail = {"index": "LOLF", "statistic": "p95", "at_most": 3}
    results = checked(shallow_losses_beside_a_long_one(short_h), YEARS, *limits, tail)
    assert results["m"].value("LOLF") < 1.5 and results["m"].value("LOLF", "area/main") > 2.5
    assert results["m"].value("SAIFI_RISES") < 0.1
    assert verdicts(results) == ["undecided", expected, "undecided"]
    assert ("'area/main' alone" in results.checks[0].reason) == (short_h < 8760)


def test_areas_whose_shortfalls_seldom_meet_raise_no_doubt():
    assert not any(each.by_rises for each in result_of(shallow_losses_beside_a_long_one(24), **YEARS).indices)


def test_no_longer_run_is_advised_where_it_cannot_settle_the_check():
    results = checked(endless_node(), {**YEARS, "years": 20}, {"index": "SAIFI", "at_most": 0.1})
    assert results["m"].estimate("SAIFI").interval[1] > 0.1
    assert "every rise" in results.checks[0].reason and "longer run" not in results.checks[0].reason
    outcome = judge(Check(name="", method="m", index="LOLE", at_most=3), bounded("LOLE", 2, 2, 4))
    assert outcome.verdict == "undecided" and "longer run" not in outcome.reason


def test_the_doubt_stays_at_the_place_that_it_is_about():
    result = result_of(endless_area(), **YEARS)
    doubted = {(each.index, each.at) for each in result.indices if each.by_rises}
    assert doubted == {("SAIFI", "area/short"), ("LOLF", "area/short"), ("LOLF", "system")}
    short, sound = (result.value("SAIFI_RISES", f"area/{id}") for id in ("short", "sound"))
    assert result.value("SAIFI_RISES") == pytest.approx(0.01 * short + 0.99 * sound)


def test_a_shortfall_that_lasts_a_season_hides_interruptions_from_caidi_too():
    system = generation([UNIT], {"levels": [{"load_mw": 101, "duration_h": 8000}, {"load_mw": 50, "duration_h": 760}]})
    results = checked(system, YEARS, {"index": "CAIDI", "at_least": 60}, {"index": "CAIDI", "at_most": 200})
    result = results["m"]
    assert verdicts(results) == ["undecided", "met"]
    assert result.estimate("CAIDI").by_rises.value == pytest.approx(result.value("SAIDI") / result.value("SAIFI_RISES"))


def test_every_index_that_a_network_builds_on_saifi_has_its_second_count():
    result = result_of(endless_bus(), **YEARS)
    second = {each.index: each.by_rises.value for each in result.indices if each.at == "bus/town" and each.by_rises}
    rises, hours = result.value("SAIFI_RISES"), result.value("SAIDI")
    affected = second["SAIFI"] / second.pop("CAIFI")
    assert affected == pytest.approx(0.95, abs=0.05)
    assert second.pop("LOLF") is None
    expected = dict.fromkeys(("SAIFI", "ACIF", "SAIFI_NETWORK"), rises)
    assert second == pytest.approx({**expected, "SAIFI_GENERATION": 0, "CAIDI": hours / rises, "AID": hours / rises})


def test_a_store_cuts_the_endless_event_into_periods_and_still_hides_the_rest():
    store = {"id": "B", "power_mw": 0.1, "energy_mwh": 1, "initial_mwh": 0}
    results = checked({**endless_node(), "storage": [store]}, YEARS, {"index": "SAIFI", "at_most": 1.5})
    assert results["m"].value("LOLF") == 1 and verdicts(results) == ["undecided"]


def test_a_standard_on_events_is_not_met_by_a_shortfall_that_never_ends():
    results = checked(endless_node(), {**YEARS, "years": 1000}, {"standard": "us-ercot"})
    assert verdicts(results) == ["undecided", "undecided"]
    assert results["m"].value("LONGEST_EVENT") is None


def test_a_shortfall_that_never_changes_draws_a_warning():
    result = result_of(generation([{"capacity_mw": 100}], {"constant_mw": 101}), "sequential", years=5)
    assert result.value("SAIFI_RISES") == 0
    assert "the shortfall does not end" in result.warnings[-1]
    assert show(result.estimate("C")).value == "0.000000"


@pytest.mark.parametrize(("deeper_mw", "doubted"), [(104, False), (106, True)])
def test_the_counts_may_differ_by_a_quarter(deeper_mw, doubted):
    """The shares shed are 1/6, 0.01, and then 0.038 or 0.057: the second rise adds 17 % or 28 %."""
    system = generation([{"capacity_mw": 100}], {"series_mw": [50, 120, 101, deeper_mw]})
    result = result_of(system, "sequential", years=5)
    assert result.value("SAIFI") == pytest.approx(1 / 6)
    assert (result.estimate("SAIFI").by_rises is not None) == doubted
    assert ("differ by over a quarter" in " ".join(result.warnings)) == doubted


def test_where_every_loss_is_total_the_counts_are_the_same():
    result = result_of(generation([UNIT], {"constant_mw": 90}), clock="continuous", **YEARS)
    assert result.value("SAIFI_RISES") == result.value("SAIFI") == result.value("LOLF")
    assert_within_std_errors(result.estimate("SAIFI_RISES"), BLACKOUTS)


def test_a_second_count_without_a_value_meets_nothing():
    estimate = exact("CAIDI", 2)
    estimate.by_rises = undefined("CAIDI", "No reason.")
    assert judge(Check(name="", method="m", index="CAIDI", at_most=3), estimate).verdict == "undecided"


def test_the_second_count_is_stored_read_back_and_verified():
    results = checked(endless_bus(), YEARS, LIMITS[0])
    stated = gridproof.Results.from_json(results.to_json(), strict=True)
    tolerances = {("m", "base"): 1e-6}
    assert stated["m"].indices == results["m"].indices
    stated["m"].estimate("SAIFI").by_rises.value *= 1 + 1e-9
    assert not list(find_mismatches(stated, results, tolerances))
    stated["m"].estimate("SAIFI").by_rises.value = 0.1
    assert "by_rises" in "".join(each.text for each in find_mismatches(stated, results, tolerances))


def feeder_study(bulk, source, feeder_method, *checks, at="system"):
    """The feeder's own SAIFI is 10/3."""
    return {
        "format": 1,
        "title": "Test",
        "systems": {"bulk": bulk, "net": small()},
        "methods": {
            "source": {"system": "bulk", **source},
            "m": {"system": "net", "supply": {"from_method": "source", "at": at}, **feeder_method},
        },
        "checks": [{"method": "m", **check} for check in checks],
    }


@pytest.mark.parametrize("method", [{"type": "failure-effects"}, {"type": "sequential", "years": 2000}])
@pytest.mark.parametrize(
    ("bulk", "source", "at"),
    [
        (endless_bus(), YEARS, "bus/town"),
        (endless_area(), YEARS, "area/short"),
        (endless_diagram(), {"type": "state-space"}, "system"),
    ],
)
def test_the_doubt_reaches_a_feeder(bulk, source, at, method):
    checks = [
        {"index": "SAIFI", "at_most": 5},
        {"index": "SAIFI", "at": "load_point/B", "at_most": 5},
        {"index": "SAIFI_SUPPLY", "at_most": 1},
        {"index": "CAIDI", "at_least": 25},
        {"index": "CAIFI", "at_most": 5},
        {"index": "SAIFI", "at_most": 8},
        {"index": "SAIFI_FEEDER", "at_most": 5},
    ]
    results = gridproof.run(feeder_study(bulk, source, method, *checks, at=at), workers=1)
    assert verdicts(results) == [*["undecided"] * 5, "met", "met"]
    expected = results["m"].value("SAIFI_FEEDER") + results["source"].value("SAIFI_RISES", at)
    assert results["m"].estimate("SAIFI").by_rises.value == pytest.approx(expected)
    assert "hide interruptions from the bulk supply's SAIFI" in " ".join(results["m"].warnings)


def test_a_feeder_with_interruptions_does_not_say_that_none_were_observed():
    result = gridproof.run(feeder_study(endless_node(), YEARS, {"type": "failure-effects"}), workers=1)["m"]
    for index in ("SAIFI", "CAIDI", "CAIFI"):
        assert result.value(index) > 0
        assert result.estimate(index).note.startswith("Bulk supply: None observed in 400 years.")


def test_an_upper_bound_stays_one_in_a_feeder():
    total, hours = 10 / 3 + RISES, 31 / 3 + 8760 / 101 + 30 * 100 / 101
    checks = [
        *({"index": "SAIFI", "at_most": most} for most in (6.4, 6.2, 3.3)),
        {"index": "SAIFI", "equals": total, "within": 0.01},
        *({"index": "CAIDI", "at_most": most} for most in (40, 25, 20)),
        {"index": "CAIFI", "at_most": 100},
    ]
    scenario = feeder_study(endless_node(), {"type": "convolution"}, {"type": "failure-effects"}, *checks)
    results = gridproof.run(scenario, workers=1)
    saifi, caidi = results["m"].estimate("SAIFI"), results["m"].estimate("CAIDI")
    assert (saifi.bound, caidi.bound) == ("upper", "lower")
    assert saifi.interval == pytest.approx((10 / 3, total))
    assert caidi.interval == pytest.approx((hours / total, hours * 3 / 10))
    assert verdicts(results) == ["met", "undecided", "not met", "undecided", "met", "undecided", "not met", "undecided"]
    assert "only an upper bound" in " ".join(results["m"].warnings)


@pytest.mark.parametrize("correction", ["interruptions-hidden-in-long-events", "longest-event-without-end"])
def test_the_corrections_concern_endless_shortfalls(correction):
    assert concerns(correction, study(endless_node(), YEARS))
    assert not concerns(correction, study(generation(), YEARS))


def test_the_corrections_follow_the_supply_into_a_feeder():
    effects, sound = {"type": "failure-effects"}, generation([UNIT], {"constant_mw": 90})
    for correction, source in (
        ("interruptions-hidden-in-long-events", YEARS),
        ("upper-bound-on-saifi", {"type": "convolution"}),
    ):
        assert concerns(correction, feeder_study(endless_node(), source, effects))
        assert not concerns(correction, feeder_study(sound, source, effects))
        assert not concerns(correction, study(small(), effects))
