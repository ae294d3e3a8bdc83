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
