import pytest

import gridproof
from gridproof.numerics.samples import normal_estimate
from gridproof.results.agreement import compare_methods, far_off_warnings
from gridproof.results.checks import Check, judge
from gridproof.results.result import Estimate, Result, bounded, exact, sampled, undefined
from tests.support import study

SAMPLED = sampled("LOLE", normal_estimate(10, 1))
UNSEEN = Estimate("LOLE", "system", "mean", 0.0, None, "h", (0.0, 2.0))


@pytest.mark.parametrize(
    ("estimate", "condition", "verdict"),
    [
        (exact("LOLE", 3), {"at_most": 3}, "met"),
        (exact("LOLE", 0.1 + 0.2), {"at_most": 0.3}, "met"),
        (exact("LOLE", 3.000001), {"at_most": 3}, "not met"),
        (SAMPLED, {"at_most": 12}, "met"),
        (SAMPLED, {"at_most": 11.9}, "undecided"),
        (SAMPLED, {"at_most": 8.1}, "undecided"),
        (SAMPLED, {"at_most": 8}, "not met"),
        (SAMPLED, {"at_least": 8}, "met"),
        (SAMPLED, {"at_least": 9, "at_most": 20}, "undecided"),
        (SAMPLED, {"at_least": 12}, "not met"),
        (SAMPLED, {"equals": 13, "within": 1, "within_std_errors": 2}, "met"),
        (SAMPLED, {"equals": 13.1, "within": 1, "within_std_errors": 2}, "not met"),
        (SAMPLED, {"equals": 10.1}, "not met"),
        (UNSEEN, {"at_most": 3}, "met"),
        (UNSEEN, {"at_most": 1}, "undecided"),
        (UNSEEN, {"equals": 1, "within_std_errors": 4}, "undecided"),
        (UNSEEN, {"equals": 5, "within_std_errors": 4}, "not met"),
        (undefined("LOLE", "No reason."), {"at_most": 3}, "undecided"),
    ],
)
def test_verdicts(estimate, condition, verdict):
    assert judge(Check(name="", method="m", index="LOLE", **condition), estimate).verdict == verdict


def test_methods_are_set_against_the_most_precise_one_with_the_same_definition():
    other_clock = Estimate("LOLE", "system", "mean", 5.0, 0.1, "h", (4.8, 5.2), basis="steps")
    estimates = {
        "near": SAMPLED,
        "exact": exact("LOLE", 8),
        "far": sampled("LOLE", normal_estimate(9, 0.2)),
        "steps": other_clock,
        "unseen": UNSEEN,
    }
    results = [Result(method=method, system="s", period_h=1, indices=[each]) for method, each in estimates.items()]
    found = {pair.method: (pair.reference, pair.verdict) for pair in compare_methods(results)}
    assert found == {
        "near": ("exact", "agrees"),
        "far": ("exact", "differs"),
        "steps": ("exact", "other definition"),
        "unseen": ("exact", "differs"),
    }


def test_one_exact_method_under_other_options_is_no_contradiction():
    def verdict(*types):
        results = [
            Result(method=str(at), type=type, system="s", period_h=1, indices=[exact("LOLE", at + 1)])
            for at, type in enumerate(types)
        ]
        return compare_methods(results)[0].verdict

    assert (verdict("a", "a"), verdict("a", "b")) == ("other definition", "differs")


def test_a_limit_on_a_screening_result_draws_a_warning():
    areas = {id: {"imbalance": {"mean_mw": -100, "sd_mw": 100}} for id in "AB"}
    system = {"type": "generation", "areas": areas, "ties": [{"id": "AB", "from": "A", "to": "B", "capacity_mw": 50}]}
    checks = [{"method": "m", "index": "EPNS", "at_most": 100}]
    results = gridproof.run(study(system, {"type": "area-reduction", "algorithm": "two-moment"}, checks=checks))
    assert "Its verdict may be wrong" in results.warnings[0]


@pytest.mark.parametrize(
    ("rough", "better", "is_approximate", "words"),
    [
        (1, exact("LOLE", 10), False, "'rough' is far off 'better' on LOLE: its LOLE is 90 % too low"),
        (12, bounded("LOLE", 10, 9.9, 10.1), True, "its LOLE is at least 18 % too high"),
        (60, bounded("LOLE", 1, 1, 50), False, "its LOLE is at least 20 % too high"),
        (51, bounded("LOLE", 1, 1, 50), False, None),
        (1, exact("LOLE", 0), False, "far off 'better' on LOLE."),
        (10.9, exact("LOLE", 10), False, None),
        (12, SAMPLED, False, None),
        (12, bounded("LOLE", 10, 10, 13), False, None),
        (1, exact("LOLE", 10), True, None),
    ],
)
def test_an_approximate_result_far_off_a_better_one_draws_a_warning(rough, better, is_approximate, words):
    results = [
        Result(method="rough", period_h=1, approximate=True, indices=[exact("LOLE", rough)]),
        Result(method="better", period_h=1, approximate=is_approximate, indices=[better]),
    ]
    warnings = list(far_off_warnings(compare_methods(results), results))
    assert [words in warning for warning in warnings] == [True] * bool(words)
