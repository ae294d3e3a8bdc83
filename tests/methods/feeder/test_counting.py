import pytest
from pytest import approx

import gridproof
from gridproof.results.agreement import compare_methods
from tests.support import assert_within_std_errors, problems_of, result_of, study

OVER_3 = {"sustained": {"over_min": 3}}


def feeder(planned_h):
    data = {"failure_rate_per_yr": 0.5, "mttr_h": 2, "planned_rate_per_yr": 1, "planned_h": planned_h}
    return {
        "type": "feeder",
        "sources": ["S"],
        "sections": [{"id": 1, "from": "S", "to": "A", **data}],
        "load_points": [{"id": "a", "node": "A", "customers": 10, "average_kw": 100}],
    }


@pytest.mark.parametrize(
    ("planned_h", "included", "expected"),
    [(0.01, True, [0.5, 1, 1, 0]), (0.01, False, [0.5, 1, 0, 0]), (4, True, [1.5, 5, 0, 1])],
)
def test_short_planned_work_is_momentary(planned_h, included, expected):
    result = result_of(feeder(planned_h), "failure-effects", include_planned=included, **OVER_3)
    simulated = result_of(feeder(planned_h), "sequential", include_planned=included, years=2000, **OVER_3)
    assert [result.value(index) for index in ("SAIFI", "SAIDI", "MAIFI", "SAIFI_PLANNED")] == approx(expected)
    assert_within_std_errors(simulated.find("SAIFI"), expected[0])
    assert len(result.exclusions) == len(simulated.exclusions) == (not included)


def test_only_methods_that_count_alike_are_compared():
    scenario = study(feeder(4), {"type": "failure-effects"})
    for id, options in {
        "planned": {"include_planned": True},
        "long": {"sustained": {"over_min": 180}},
        "supplied": {"supply": {"from_method": "m"}},
        "simulated": {"type": "sequential", "years": 2000, "include_planned": True},
    }.items():
        scenario["methods"][id] = {**scenario["methods"]["m"], **options}
    agreements = compare_methods(gridproof.run(scenario, workers=1).results)
    assert {each.method: each.verdict for each in agreements if each.index == "SAIFI"} == {
        **dict.fromkeys(("planned", "long", "supplied"), "other definition"),
        "simulated": "agrees",
    }


def test_a_variant_is_told_how_to_switch_the_threshold():
    def switched(**cleared):
        variants = {"v": {"methods": {"m": {"sustained": {"at_least_min": 3, **cleared}}}}}
        return study(feeder(0.05), {"type": "failure-effects", **OVER_3}, variants=variants)

    assert "over_min: null" in problems_of(switched())[0]
    results = gridproof.run(switched(over_min=None), workers=1).results
    assert [result.value("SAIFI_PLANNED") for result in results] == [0, 1]
