import pytest

import gridproof
from gridproof.scenario.standards import shipped_standards
from tests.support import generation, problems_of, study

YEAR = {"constant_mw": 8}


def scenario(mttr_h, use, load=YEAR, method=None):
    system = generation([{"capacity_mw": 10, "mttf_h": 87600, "mttr_h": mttr_h}], load)
    return study(system, method or {"type": "convolution"}, checks=[{"method": "m", **use}])


@pytest.mark.parametrize(("mttr_h", "verdict"), [(20, "met"), (40, "not met")])
def test_a_shipped_standard_gives_its_verdict_margin_and_source(mttr_h, verdict):
    (check,) = gridproof.run(scenario(mttr_h, {"standard": "gb"})).checks
    assert (check.verdict, check.margin) == (verdict, pytest.approx(3 - 8760 * mttr_h / (87600 + mttr_h)))
    assert "2014/2043" in check.standard.source


@pytest.mark.parametrize("name", shipped_standards())
def test_every_shipped_standard_applies_and_has_a_source_and_a_date(name):
    checks = gridproof.run(scenario(0.01, {"standard": name}, method={"type": "sequential", "years": 20000})).checks
    assert {check.verdict for check in checks} == {"met"}
    assert all(check.standard.source and check.standard.date for check in checks)


def test_a_file_of_checks_is_a_standard_and_the_entry_overrides_it(write):
    write(
        "own.yaml",
        "- {index: LOLE, statistic: p95, at_most: 20}\n- {index: LOLE, statistic: share_above_12, at_most: 0.001}\n",
    )
    results = gridproof.run(
        scenario(20, {"standard": "own.yaml", "required": False}, method={"type": "sequential", "years": 20000})
    )
    assert [(check.statistic, check.verdict) for check in results.checks] == [
        ("p95", "met"),
        ("share_above_12", "not met"),
    ]
    assert results.passed


@pytest.mark.parametrize(
    ("faulty", "message"),
    [
        (scenario(1, {"standard": "gb"}, {"series_mw": [8] * 24}), "is a yearly standard, but the period is 24 h"),
        (scenario(1, {"standard": "uk"}), "unknown standard 'uk'"),
        (scenario(1, {"standard": "us-ercot"}), "gives no LONGEST_EVENT"),
        (scenario(1, {"standard": "gb", "at_most": 5}), "unknown key 'at_most'"),
    ],
)
def test_a_standard_that_does_not_fit_is_invalid_input(faulty, message):
    (problem,) = problems_of(faulty)
    assert message in problem
    assert problem.startswith("scenario.checks[0]")


AREAS = {
    "type": "generation",
    "areas": {"North": {"load": {"constant_mw": 80}}, "South": {"load": {"constant_mw": 60}}},
    "units": [
        {"id": "n", "area": "North", "capacity_mw": 200, "mttf_h": 9990, "mttr_h": 10},
        {"id": "s", "area": "South", "capacity_mw": 200, "mttf_h": 9990, "mttr_h": 10},
    ],
    "ties": [{"id": "t", "from": "North", "to": "South", "capacity_mw": 100}],
}
AREA_METHODS = [
    {"type": "area-reduction"},
    {"type": "state-sampling", "samples": 1000},
    {"type": "sequential", "years": 100},
    {"type": "transition-sampling", "years": 100},
]


def places_of(use, method=AREA_METHODS[0], **sections):
    loaded = gridproof.load(study(AREAS, method, checks=[{"method": "m", **use}], **sections))
    return [(check.variant, check.at) for check in loaded.checks], loaded.warnings


@pytest.mark.parametrize("method", AREA_METHODS, ids=lambda method: method["type"])
@pytest.mark.parametrize("name", ["gb", "ie", "fr", "au-nem", "au-nem-interim"])
def test_a_standard_applies_to_a_system_with_areas(name, method):
    expected = ["area/North", "area/South"] if name.startswith("au-") else ["system"]
    assert places_of({"standard": name}, method) == ([("base", at) for at in expected], [])
    assert places_of({"standard": name, "at": "area/South"}, method) == ([("base", "area/South")], [])


def test_every_shipped_standard_is_judged_across_areas():
    checks = [{"standard": name, "method": "m"} for name in shipped_standards()]
    results = gridproof.run(study(AREAS, {"type": "sequential", "years": 20000}, checks=checks), workers=1)
    assert [check.verdict for check in results.checks] == ["met"] * 9


def test_a_standard_for_each_area_follows_the_areas_of_each_variant():
    variants = {
        "merged": {"systems": {"s": {"merge_areas": True}}},
        "wider": {"systems": {"s": {"areas": {"West": {"load": {"constant_mw": 1}}}}}},
    }
    places, warnings = places_of({"standard": "au-nem", "variant": "all"}, AREA_METHODS[1], variants=variants)
    assert places == [
        *(("base", f"area/{id}") for id in ("North", "South")),
        ("merged", "system"),
        *(("wider", f"area/{id}") for id in ("North", "South", "West")),
    ]
    assert any("In variant 'merged', the standard limits NEUE in each area" in warning for warning in warnings)


def test_a_check_that_names_its_place_keeps_it_in_a_standard_for_each_area(write):
    write("own.yaml", "each_area: true\nchecks: [{index: LOLE, at_most: 3}, {index: EENS, at: system, at_most: 9}]")
    places, _ = places_of({"standard": "own.yaml"})
    assert [at for _, at in places] == ["area/North", "area/South", "system"]
