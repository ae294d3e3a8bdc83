"""Levels off the grid, merged areas, and what the rule of sharing does to comparisons."""

import numpy as np
import pytest

import gridproof
from tests.methods.areas.networks import areas_system, enumerated, random_system
from tests.support import generation, problems_of, result_of, study

SHORT_RUNS = [
    {"type": "area-reduction"},
    {"type": "state-sampling", "samples": 2000},
    {"type": "sequential", "years": 200},
]


def pair(first=None, **keys):
    return areas_system(
        {"A": {"load": first or {"series_mw": [80]}}, "B": {"load": {"series_mw": [50]}}},
        [{"id": "t", "from": "A", "to": "B", "capacity_mw": 30}],
        [{"id": name, "area": name, "capacity_mw": 100, "mttf_h": 9, "mttr_h": 1} for name in "AB"],
        **keys,
    )


@pytest.mark.parametrize(("load_mw", "options"), [(129.9, {"step_mw": 1}), (129.9993, {})])
def test_a_level_just_below_a_limit_makes_up_no_shortfall(load_mw, options):
    result = result_of(pair({"series_mw": [load_mw]}), "area-reduction", **options)
    assert [result.value("LOLP", at) for at in ("system", "area/A", "area/B")] == pytest.approx([0.19, 0.19, 0.1])
    assert result.estimate("LOLP").interval == pytest.approx((0.19, 0.19))
    assert result.approximate


@pytest.mark.parametrize(("seed", "count", "loops"), [(0, 2, 0), (1, 3, 0), (3, 3, 1), (1, 4, 3), (2, 4, 1)])
@pytest.mark.parametrize("step_mw", [0.7, 13])
def test_off_the_grid_the_bounds_hold_the_truth_and_the_areas(seed, count, loops, step_mw):
    system = random_system(seed, count, loops, steps=1, failing_ties=count < 4)
    result = result_of(system, "area-reduction", step_mw=step_mw)
    assert result.approximate
    for index, truth in zip(("LOLE", "EENS"), enumerated(system, "own-load-first")[:, -1], strict=True):
        low, high = result.estimate(index).interval
        assert low - 1e-12 <= truth <= high + 1e-12
    most_h = max(result.value("LOLE", f"area/{id}") for id in system["areas"])
    assert most_h <= result.estimate("LOLE").interval[1] + 1e-12


@pytest.mark.parametrize("step_mw", [7, 20, 45])
def test_the_bounds_allow_for_the_cells_of_a_continuous_load(step_mw):
    system = pair({"normal": {"mean_mw": 110, "sd_mw": 8}})
    fine, coarse = result_of(system, "area-reduction"), result_of(system, "area-reduction", step_mw=step_mw)
    assert fine.approximate
    for index in ("LOLE", "EENS"):
        low, high = coarse.estimate(index).interval
        assert low <= fine.value(index) <= high


@pytest.mark.parametrize("options", [{}, {"sharing": "priority", "priority": ["B", "A"]}, {"sharing": "proportional"}])
def test_merged_areas_reduce_to_their_convolution(options):
    merged = pair(merge_areas=True)
    reduced, convolved = result_of(merged, "area-reduction", **options), result_of(merged, "convolution")
    for index in ("C", "G", "LOLE", "EENS"):
        assert reduced.value(index) == pytest.approx(convolved.value(index))
    assert {each.at for each in reduced.indices} == {"system"}


@pytest.mark.parametrize("algorithm", ["two-moment", "node-elimination", "concentrated", "chord"])
def test_merged_areas_are_screened_as_one_normal_imbalance(algorithm):
    from scipy.stats import norm

    mean_mw, sd_mw = 130 - 180, np.sqrt(2 * 0.09) * 100
    options = {"algorithm": algorithm, **({"chords": ["t"]} if algorithm == "chord" else {})}
    expected = sd_mw * norm.pdf(mean_mw / sd_mw) + mean_mw * norm.cdf(mean_mw / sd_mw)
    assert result_of(pair(merge_areas=True), "area-reduction", **options).value("EENS") == pytest.approx(expected)


@pytest.mark.parametrize("method", SHORT_RUNS)
def test_a_rule_without_effect_is_never_passed_over(method):
    assert (
        "'sharing: isolated' has no effect"
        in result_of(pair(merge_areas=True), **method, sharing="isolated").warnings[-1]
    )
    ranked = {**method, "sharing": "priority", "priority": ["A", "B", "X"]}
    assert "unknown area 'X'" in problems_of(study(pair(merge_areas=True), ranked))[0]
    assert any("no areas to share between" in problem for problem in problems_of(study(generation(), ranked)))


def test_isolated_areas_are_compared_only_with_their_like():
    scenario = study(pair({"series_mw": [120]}), {"type": "area-reduction"})
    for method in SHORT_RUNS:
        scenario["methods"][method["type"]] = {**method, "system": "s", "sharing": "isolated"}
    results = gridproof.run(scenario, workers=1)
    assert {results[method["type"]].estimate("EENS").basis for method in SHORT_RUNS} == {"sharing: isolated"}
    assert not results.warnings


def test_a_rule_that_uses_the_ties_sets_apart_only_the_customer_indices():
    result = result_of(pair(), "sequential", years=200, sharing="proportional", clock="continuous")
    bases = [result.estimate(index).basis for index in ("LOLE", "EENS", "SAIFI", "SAIDI")]
    assert bases == [None, None, "sharing: proportional", "sharing: proportional"]
