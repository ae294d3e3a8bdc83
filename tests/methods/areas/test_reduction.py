import numpy as np
import pytest

import gridproof
from gridproof.methods.generation.present.comparison import compare_areas
from gridproof.results.result import Result
from gridproof.results.result import exact as exactly
from tests.methods.areas.networks import RULES, areas_system, enumerated, places, random_system, rule
from tests.support import assert_within_std_errors, generation, problems_of, result_of, study

CHAIN = areas_system(
    {name: {"imbalance": {"mean_mw": mean, "sd_mw": 100}} for name, mean in zip("ABC", (-100, -200, -50), strict=True)},
    [{"id": "AB", "from": "A", "to": "B", "capacity_mw": 100}, {"id": "BC", "from": "B", "to": "C", "capacity_mw": 80}],
)
TRIANGLE = {**CHAIN, "ties": [*CHAIN["ties"], {"id": "AC", "from": "A", "to": "C", "capacity_mw": 30}]}


def values(result, system, index):
    return [result.value(index, at) for at in places(system)]


def status(result):
    return next(fact.value for fact in result.facts if fact.name == "Result")


@pytest.mark.parametrize("sharing", RULES)
@pytest.mark.parametrize(("seed", "count", "loops"), [(0, 2, 0), (1, 3, 0), (2, 4, 0), (3, 3, 1), (5, 4, 0)])
def test_the_tree_engine_equals_enumeration(seed, count, loops, sharing):
    system = random_system(seed, count, loops, steps=2)
    result, (hours, energy) = result_of(system, "area-reduction", **rule(sharing, system)), enumerated(system, sharing)
    assert (status(result), result.approximate) == ("exact", False)
    assert values(result, system, "LOLE") == pytest.approx(hours, rel=1e-9)
    assert values(result, system, "EENS") == pytest.approx(energy, rel=1e-9 if sharing == "priority" else 3e-3)
    assert result.value("EENS") == pytest.approx(energy[-1], rel=1e-9)
    assert sum(values(result, system, "EENS")[:-1]) == pytest.approx(energy[-1], rel=1e-9)


def test_a_ring_is_marked_approximate_and_its_bounds_hold_the_truth():
    system = random_system(1, 4, 3, steps=1, failing_ties=False)
    result = result_of(system, "area-reduction")
    assert (status(result), result.approximate) == ("approximate", True)
    for index, truth in zip(("LOLE", "EENS"), enumerated(system, "own-load-first")[:, -1], strict=True):
        low, high = result.estimate(index).interval
        assert result.estimate(index).certain
        assert low * (1 - 1e-9) <= truth <= high


def test_levels_off_the_grid_give_bounds_that_hold_the_truth():
    system = random_system(1)
    result = result_of(system, "area-reduction", step_mw=3)
    assert status(result) == "exact but for the grid"
    assert "coarse" in result.warnings[0]
    for index, truth in zip(("LOLE", "EENS"), enumerated(system, "own-load-first")[:, -1], strict=True):
        low, high = result.estimate(index).interval
        assert low <= truth <= high


def test_islands_add_their_energy_and_not_their_hours():
    system = random_system(2, 4)
    system["ties"].pop(0)
    result, (hours, energy) = result_of(system, "area-reduction"), enumerated(system, "own-load-first")
    assert [result.value("LOLE"), result.value("EENS")] == pytest.approx([hours[-1], energy[-1]], rel=1e-9)
    assert result.value("LOLE") < sum(values(result, system, "LOLE")[:-1])


def test_isolated_areas_are_each_a_convolution_and_give_the_benefit():
    system = random_system(4)
    isolated, joined = result_of(system, "area-reduction", sharing="isolated"), result_of(system, "area-reduction")
    for unit in system["units"]:
        at, load = f"area/{unit['area']}", system["areas"][unit["area"]]["load"]
        alone = result_of(generation([{**unit, "area": None}], load), "convolution")
        assert [isolated.value(index, at) for index in ("C", "G")] == pytest.approx(
            [alone.value("C"), alone.value("G")]
        )
        assert joined.value("EENS_AVOIDED", at) == pytest.approx(alone.value("EENS") - joined.value("EENS", at))


@pytest.mark.parametrize("sharing", ["own-load-first", "proportional"])
def test_every_kind_of_load_and_unit_agrees_with_sampling(sharing):
    loads = {
        "A": {"normal": {"mean_mw": 60, "sd_mw": 30}},
        "B": {"duration_curve": [{"time_share": at, "load_mw": mw} for at, mw in ((0, 90), (0.3, 60), (1, 20))]},
        "C": {
            "two_level": {"min_mw": 20, "peak_h": 6, "peaks": [{"load_mw": mw, "probability": 0.5} for mw in (50, 75)]}
        },
        "D": {"levels": [{"load_mw": 70, "duration_h": 10}, {"load_mw": 30, "duration_h": 38}]},
    }
    system = areas_system(
        {name: {"load": load} for name, load in loads.items()},
        [{"id": name, "from": "B", "to": name, "capacity_mw": 20, "availability": 0.9} for name in "ACD"],
        [{"id": name, "area": name, "count": 3, "capacity_mw": 30, "availability": 0.85} for name in loads],
        maintenance=[{"unit": "D", "member": 1, "start_h": 5, "duration_h": 15}],
        interfaces=[{"from": "A", "to": "B", "capacity_mw": 15, "reverse_capacity_mw": 10}],
    )
    exact, sampled = (
        result_of(system, "area-reduction", sharing=sharing),
        result_of(system, "state-sampling", sharing=sharing, samples=400_000),
    )
    for at in places(system):
        for index in ("LOLE", "EENS", "EENS_AVOIDED"):
            assert_within_std_errors(sampled.estimate(index, at), exact.value(index, at))


def test_many_joint_load_levels_agree_with_sampling():
    system = random_system(7, steps=300)
    exact, sampled = result_of(system, "area-reduction"), result_of(system, "state-sampling", samples=1_000_000)
    for at in places(system):
        assert_within_std_errors(sampled.estimate("EENS", at), exact.value("EENS", at))


@pytest.mark.parametrize("algorithm", ["two-moment", "node-elimination", "concentrated", "chord"])
def test_a_screening_method_is_marked_sums_no_hours_and_has_its_errors_shown(algorithm):
    scenario = study(CHAIN, {"type": "area-reduction", "algorithm": algorithm})
    scenario["methods"]["exact"] = {"type": "area-reduction", "system": "s"}
    results = gridproof.run(scenario, workers=1)
    assert results["m"].approximate
    assert results["m"].value("LOLP") is None
    names, exact, errors = (column.values for column in results.comparisons[0].tables[0].columns)
    ours = np.array([results["m"].value("EENS", f"area/{name}") for name in names])
    assert errors == pytest.approx(100 * (ours / exact - 1), abs=0.06)
    is_far_off = abs(results.value("m", "EENS") / results.value("exact", "EENS") - 1) > 0.1
    assert any("'m' is far off 'exact'" in warning for warning in results.warnings) == is_far_off


def test_with_two_areas_the_screening_methods_coincide():
    pair = areas_system({name: CHAIN["areas"][name] for name in "AB"}, CHAIN["ties"][:1])
    found = [
        result_of(pair, "area-reduction", algorithm=algorithm).value("EENS", "area/A")
        for algorithm in ("two-moment", "node-elimination", "concentrated", "chord")
    ]
    assert found == pytest.approx([result_of(pair, "area-reduction").value("EENS", "area/A")] * 4, rel=0.12)


def ring(count):
    areas = {str(area): {"imbalance": {"mean_mw": -9, "sd_mw": 9}} for area in range(count)}
    return areas_system(
        areas, [{"id": at, "from": at, "to": (at + 1) % count, "capacity_mw": 5} for at in range(count)]
    )


@pytest.mark.parametrize(
    ("system", "options", "message"),
    [
        (generation(), {}, "no areas to reduce"),
        (ring(15), {}, "15 areas lie in one mesh"),
        (TRIANGLE, {"algorithm": "two-moment"}, "needs a network without loops"),
        (TRIANGLE, {"algorithm": "chord", "chords": ["AB", "BC"]}, "must stay connected"),
        (CHAIN, {"algorithm": "chord", "sharing": "proportional"}, "applies only with 'algorithm: series'"),
        (CHAIN, {"sharing": "proportional"}, "'sharing_weight_mw'"),
        (CHAIN, {"sharing": "priority"}, "needs 'priority'"),
        (CHAIN, {"sharing": "priority", "priority": ["A", "B"]}, "it lacks 'C'"),
        (CHAIN, {"step_mw": 0.001}, "too fine"),
    ],
)
def test_what_cannot_be_reduced_is_refused_before_running(system, options, message):
    (problem,) = problems_of(study(system, {"type": "area-reduction", **options}))
    assert message in problem


@pytest.mark.parametrize(("rough", "count"), [((30, 70), 1), ((52, 48), 0), ((3, 7), 0)])
def test_errors_of_areas_that_cancel_in_the_system_draw_a_warning_of_their_own(rough, count):
    def result(method, areas, **keys):
        places = {"system": sum(areas), "area/A": areas[0], "area/B": areas[1]}
        indices = [exactly(index, value, at) for at, value in places.items() for index in ("EENS", "LOLE")]
        return Result(method=method, period_h=1, indices=indices, **keys)

    warnings = compare_areas([result("exact", (50, 50)), result("rough", rough, approximate=True)]).warnings
    assert ["EENS of A and B" in warning for warning in warnings] == [True] * count
