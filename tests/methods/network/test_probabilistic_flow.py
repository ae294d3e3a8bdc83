from functools import cache

import numpy as np
import pytest

import gridproof
from tests.networks import matpower, network, pypower_case, six_bus, triangle
from tests.support import assert_within_std_errors, problems_of, result_of, study

FARM = {"id": "W", "bus": "C", "capacity_mw": 30, "weibull_shape": 2, "weibull_scale_m_s": 9}
FARM |= {"cut_in_m_s": 3, "rated_m_s": 12, "cut_out_m_s": 25}
APPROXIMATE = ("mixture", "fft", "gram-charlier", "second-order", "point-estimate", "quadrature")


def uncertain(**keys):
    system = triangle(**{"wind_farms": [FARM], **keys})
    system["buses"][1] |= {"load_sd_mw": 8}
    system["buses"][2] |= {"load_sd_mw": 12, "voltage_min_pu": 0.985, "voltage_max_pu": 1.05}
    return system


SYSTEMS = {
    "independent": (uncertain(), "units"),
    "all outages": (uncertain(load_profile={"factors": [0.7, 1, 1]}, scale_dispatch=True), "both"),
    "correlated": (uncertain(correlations=[{"between": ["load/*", "wind/W"], "coefficient": 0.6}]), "none"),
}


@cache
def flow(name, algorithm, **options):
    system, outages = SYSTEMS[name]
    options = {"samples": 2**16, "sequence": "sobol", **options} if algorithm == "sampling" else options
    return result_of(system, "probabilistic-flow", algorithm=algorithm, outages=outages, **options)


@pytest.mark.parametrize(
    ("name", "algorithm"),
    [(name, each) for name in SYSTEMS for each in APPROXIMATE if (name, each) != ("correlated", "quadrature")],
)
def test_every_algorithm_comes_close_to_sampling(name, algorithm):
    result, truth = flow(name, algorithm), flow(name, "sampling")
    for at in ("branch/AB", "branch/AC"):
        for statistic in ("mean", "sd"):
            assert result.value("flow", at, statistic) == pytest.approx(truth.value("flow", at, statistic), rel=0.02)
        if algorithm != "gram-charlier":  # Four cumulants cannot follow a flow with two peaks, and the report warns.
            assert result.value("flow", at, "p95") == pytest.approx(truth.value("flow", at, "p95"), rel=0.06)
        assert result.value("stability_margin", at) == pytest.approx(truth.value("stability_margin", at), abs=2)
        assert result.value("overload_probability", at) == pytest.approx(
            truth.value("overload_probability", at), abs=0.025
        )
    assert result.value("losses") == pytest.approx(truth.value("losses"), rel=0.02)
    assert result.value("voltage", "bus/C") == pytest.approx(truth.value("voltage", "bus/C"), abs=3e-4)
    assert result.value("voltage", "bus/B", "sd") == 0
    assert result.value("split_probability") == pytest.approx((3 * 0.05**2 * 0.95 + 0.05**3) * (name == "all outages"))
    assert result.approximate == (algorithm != "quadrature")
    assert {type(each.value) for each in result.indices} == {float, type(None)}


def test_the_second_order_terms_bring_voltages_close_to_exact():
    exact = flow("independent", "quadrature")
    first, second = (
        abs(flow("independent", each).value("voltage", "bus/C") - exact.value("voltage", "bus/C"))
        for each in ("fft", "second-order")
    )
    assert second < first / 20
    for statistic in ("mean", "sd"):
        wanted = exact.value("reactive_flow", "branch/AB", statistic)
        assert flow("independent", "second-order").value("reactive_flow", "branch/AB", statistic) == pytest.approx(
            wanted, rel=5e-3
        )


@pytest.mark.parametrize("sequence", ["random", "sobol"])
def test_sampling_meets_quadrature_within_its_standard_errors(sequence):
    result, exact = flow("all outages", "sampling", sequence=sequence), flow("all outages", "quadrature")
    for key in (("losses",), ("TSAM",), ("flow", "branch/AC"), ("flow", "branch/AC", "sd"), ("split_probability",)):
        assert_within_std_errors(result.estimate(*key), exact.value(*key))
    assert "split the network have a probability of 0.00" in result.warnings[0]


def test_sampling_can_stop_at_a_precision():
    result = result_of(uncertain(), "probabilistic-flow", algorithm="sampling", outages="units", precision=0.05)
    estimate = result.estimate("overload_probability")
    assert 0.01 < estimate.std_error / estimate.value < 0.051


def weak_line(sd_mw):
    buses = [{"id": "A", "voltage_pu": 1}, {"id": "B", "load_mw": 80, "load_sd_mw": sd_mw}]
    return network(buses, [{"from": "A", "to": "B", "x_pu": 0.5}], [{"id": "G", "bus": "A", "capacity_mw": 200}])


def test_states_without_a_solution_are_counted_or_named():
    """The line can carry 100 MW at most, which is one standard deviation above the load."""
    result = result_of(weak_line(20), "probabilistic-flow", algorithm="sampling", samples=400)
    assert_within_std_errors(result.estimate("unsolved_probability"), 0.158655)
    assert "have no solution" in result.warnings[0]
    assert result.value("TSAM") is None
    assert (
        "cannot apply to 'overload_probability'"
        in problems_of(study(weak_line(20), {"type": "probabilistic-flow", "algorithm": "sampling", "precision": 0.1}))[
            0
        ]
    )
    with pytest.raises(gridproof.ComputationError, match=r"the point with the load at bus B at 114\.6 MW"):
        result_of(weak_line(20), "probabilistic-flow", algorithm="point-estimate")


def test_reactive_limits_let_the_voltage_fall_when_the_unit_is_out():
    result = flow("independent", "sampling", reactive_limits=True, samples=256)
    assert result.value("voltage", "bus/B", "p50") == pytest.approx(1)
    assert result.value("voltage", "bus/B", "p5") < 0.995


def test_an_optimal_flow_is_at_its_limits_and_takes_outages():
    system = matpower("case9", units={"change": {"G3": {"availability": 0.9}}}, wind_farms=[{**FARM, "bus": 7}])
    exact, sampled = (
        result_of(system, "probabilistic-flow", solver="opf", outages="units", **options)
        for options in ({"algorithm": "quadrature", "nodes": 4}, {"algorithm": "sampling", "samples": 150})
    )
    assert_within_std_errors(sampled.estimate("cost"), exact.value("cost"))
    assert exact.value("at_limit_probability", "bus/8") > 0.5
    assert exact.value("voltage", "bus/8", "p99") <= 1.1 + 1e-7
    assert exact.value("at_limit_probability", "bus/5") == 0


def test_a_negative_series_and_a_point_out_of_range_are_warnings():
    assert any("goes negative" in warning for warning in flow("independent", "gram-charlier").warnings)
    assert any(
        "physical range of wind farm W" in each for each in flow("independent", "point-estimate", scheme="2m").warnings
    )


def overlaps(axis, target):
    """The share of each cell of an axis that lies in each cell of another, as their rounded steps can differ."""
    own, others = (np.array(each.categories, float) for each in (axis, target))
    half, other_half = (abs(each[1] - each[0]) / 2 for each in (own, others))
    low, high = np.maximum.outer(others - other_half, own - half), np.minimum.outer(others + other_half, own + half)
    return np.maximum(high - low, 0) / (2 * half)


def test_the_joint_densities_agree():
    grids = {
        each: flow("correlated", each, joint=("AB", "BC")).grids[0] for each in ("mixture", "gram-charlier", "sampling")
    }
    for grid in grids.values():
        assert np.sum(grid.values) == pytest.approx(100, abs=1.5)
        drawn = grids["sampling"]
        assert np.abs(overlaps(grid.y, drawn.y) @ grid.values @ overlaps(grid.x, drawn.x).T - drawn.values).sum() < 15


def test_several_algorithms_are_overlaid_and_their_errors_tabulated():
    scenario = study(uncertain(), {"type": "power-flow"})
    for each in ("fft", "quadrature"):
        scenario["methods"][each] = {"type": "probabilistic-flow", "system": "s", "algorithm": each}
    results = gridproof.run(scenario, workers=1)
    (comparison,) = results.comparisons
    table = {column.name: column.values for column in comparison.tables[0].columns}
    assert (table["Method"], table["Solutions"]) == (["quadrature", "fft"], [6 * 6 * 14, 1])
    assert 0 < table["Mean flow"][1] < 1
    assert [series.name for series in comparison.curves[0].series] == ["fft", "quadrature"]
    assert results.warnings == []


@pytest.mark.parametrize("algorithm", [*APPROXIMATE, "sampling"])
def test_a_system_in_which_nothing_varies_gives_its_power_flow(algorithm):
    options = {"samples": 5} if algorithm == "sampling" else {}
    results = gridproof.run(
        study(triangle(), {"type": "probabilistic-flow", "algorithm": algorithm, **options}), workers=1
    )
    fixed = result_of(triangle(), "power-flow")
    for index in ("flow", "apparent_flow"):
        assert results["m"].value(index, "branch/AC", "p95") == pytest.approx(fixed.value(index, "branch/AC"))
    assert results["m"].value("overload_probability", "branch/AC") == 0
    assert any("Nothing varies" in warning for warning in results["m"].warnings)
    assert results.to_json()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"algorithm": "mixture", "solver": "opf"}, "'opf' needs 'point-estimate'"),
        ({"algorithm": "fft", "impulses": 5}, "applies only to the algorithm 'mixture'"),
        ({"algorithm": "sampling"}, "say how long to sample"),
        ({"algorithm": "sampling", "sequence": "sobol", "samples": 1000}, "a power of two"),
        ({"algorithm": "sampling", "precision": 0.1, "precision_of": "cost"}, "cannot apply to 'cost'"),
        ({"algorithm": "quadrature", "nodes": 200}, "quadrature takes at most"),
        ({"algorithm": "sampling", "precision": 0.1, "samples": 10}, "give either 'samples' or 'precision'"),
        ({"algorithm": "mixture", "impulses": 1}, "must be at least 2"),
        ({"algorithm": "fft", "joint": ["AB"]}, "two different branches"),
        ({"algorithm": "fft", "joint": ["AB", "AB"]}, "two different branches"),
        ({"algorithm": "fft", "plots": ["branch/AD"]}, "there is no 'branch/AD'"),
    ],
)
def test_a_wrong_option_is_named(options, words):
    assert words in problems_of(study(uncertain(), {"type": "probabilistic-flow", **options}))[0]


@pytest.mark.parametrize("algorithm", APPROXIMATE[:-1])
def test_farms_that_move_as_one_are_one_large_farm(algorithm):
    twins = triangle(wind_farms=[FARM, {**FARM, "id": "V"}], correlations=[{"between": ["wind/*"], "coefficient": 1}])
    one = result_of(triangle(wind_farms=[{**FARM, "capacity_mw": 60}]), "probabilistic-flow", algorithm="quadrature")
    found = result_of(twins, "probabilistic-flow", algorithm=algorithm).value("flow", "branch/AC", "sd")
    assert found == pytest.approx(one.value("flow", "branch/AC", "sd"), rel=1e-3)


@pytest.mark.parametrize("algorithm", APPROXIMATE)
def test_a_unit_that_fails_takes_its_reactive_output_with_it(algorithm):
    without, system = triangle(), triangle()
    system["units"][1] |= {"mttf_h": None, "mttr_h": None}
    system["buses"][2] |= {"type": "pq"}
    system["units"].append(
        {"id": "G3", "bus": "C", "capacity_mw": 30, "dispatch_mw": 10, "dispatch_mvar": 30, "availability": 0.7}
    )
    up, down = (result_of(each, "power-flow").value("voltage", "bus/C") for each in (system, without))
    result = result_of(system, "probabilistic-flow", algorithm=algorithm, outages="units")
    assert result.value("voltage", "bus/C") == pytest.approx(0.7 * up + 0.3 * down)
    assert result.value("voltage", "bus/C", "sd") == pytest.approx(0.21**0.5 * (up - down))


@pytest.mark.parametrize("algorithm", APPROXIMATE[:-1])
def test_a_branch_that_carries_only_reactive_power_can_be_overloaded(algorithm):
    loads = [{"id": int(row[0]), "load_sd_mw": row[2] / 5} for row in pypower_case("case14")["bus"]]
    system = matpower("case14", buses=loads, branches=[{"id": "7-8", "rating_mva": 18.5}])
    result, truth = (
        result_of(system, "probabilistic-flow", **options)
        for options in ({"algorithm": algorithm}, {"algorithm": "sampling", "sequence": "sobol", "samples": 4096})
    )
    for key, rel in ((("apparent_flow", "branch/7-8", "sd"), 0.02), (("overload_probability", "branch/7-8"), 0.1)):
        assert result.value(*key) == pytest.approx(truth.value(*key), rel=rel)


def test_point_estimates_follow_a_flow_that_turns_round_or_warn_of_it():
    truth, mended, hong = (
        result_of(six_bus(), "probabilistic-flow", outages="units", **options)
        for options in (
            {"algorithm": "sampling", "sequence": "sobol", "samples": 2**14},
            {"algorithm": "point-estimate"},
            {"algorithm": "point-estimate", "variance": "weighted-sums"},
        )
    )
    for key in (("apparent_flow", "branch/1-2"), ("apparent_flow", "branch/1-2", "sd"), ("TSAM", "system", "sd")):
        assert mended.value(*key) == pytest.approx(truth.value(*key), rel=0.02)
    assert mended.value("TSAM") == pytest.approx(truth.value("TSAM"), abs=0.1)
    assert any("The apparent flow on 1-2" in each for each in hong.warnings)
    assert hong.value("apparent_flow", "branch/1-2", "p95") == mended.value("apparent_flow", "branch/1-2", "p95")


def test_a_bus_without_supply_violates_no_voltage_limit():
    system = uncertain(wind_farms=[{**FARM, "bus": "D"}])
    system["buses"][2] |= {"voltage_min_pu": 0.9}
    system["buses"].append({"id": "D", "voltage_min_pu": 0.9})
    result = result_of(system, "probabilistic-flow", algorithm="sampling", samples=300)
    assert result.value("voltage_violation_probability") == 0
    assert "Wind farm W cannot feed in" in result.warnings[0]


def short_of_capacity():
    """Lossless, with a solution only where the farm gives 20 MW or more, which its mean does not."""
    limits = {"voltage_min_pu": 0.9, "voltage_max_pu": 1.1}
    return network(
        [{"id": "A", **limits}, {"id": "C", "load_mw": 120, **limits}],
        [{"id": "AC", "from": "A", "to": "C", "x_pu": 0.01, "rating_mva": 200}],
        [{"id": "G", "bus": "A", "capacity_mw": 100, "cost_per_mwh": 10}],
        wind_farms=[FARM],
    )


def test_states_without_an_optimum_are_counted_though_the_mean_state_has_none():
    unsolved = 1 - np.exp(-1) + np.exp(-((25 / 9) ** 2))
    grid, drawn = (
        result_of(short_of_capacity(), "probabilistic-flow", solver="opf", **options)
        for options in ({"algorithm": "quadrature", "nodes": 30}, {"algorithm": "sampling", "samples": 60})
    )
    assert_within_std_errors(drawn.estimate("unsolved_probability"), unsolved)
    assert grid.value("unsolved_probability") == pytest.approx(unsolved, abs=0.02)
    assert_within_std_errors(drawn.estimate("cost"), grid.value("cost"))
    assert 899.99 < grid.value("cost", statistic="p5") < grid.value("cost", statistic="p99") < 1000


def test_ratings_that_are_not_enforced_can_be_passed():
    system = short_of_capacity()
    system["units"][0]["capacity_mw"], system["branches"][0]["rating_mva"] = 200, 105
    result = result_of(system, "probabilistic-flow", algorithm="quadrature", solver="opf", enforce_ratings=False)
    assert result.find("at_limit_probability", "branch/AC") is None
    assert result.value("overload_probability", "branch/AC") == pytest.approx(1 - np.exp(-((7.5 / 9) ** 2)), abs=0.005)


def test_states_that_are_not_solved_do_not_count_towards_the_precision():
    result = flow("all outages", "sampling", sequence="random", samples=None, precision=0.005, precision_of="TSAM")
    estimate, stated = result.estimate("TSAM"), {fact.name: fact.value for fact in result.facts}
    assert stated["Standard error of TSAM"] == pytest.approx(100 * estimate.std_error / estimate.value, rel=2e-3)
    assert stated["Samples simulated"] > stated["Solutions"]


def test_what_an_algorithm_cannot_resolve_is_said():
    check = {"method": "m", "index": "overload_probability", "at": "branch/BC", "at_most": 1e-5}
    method = {"type": "probabilistic-flow", "algorithm": "quadrature", "percentiles": [99.9], "plots": ["bus/A"]}
    results = gridproof.run(study(uncertain(), method, checks=[check]), workers=1)
    assert results.checks[0].verdict == "undecided"
    assert all(words in " ".join(results["m"].warnings) for words in ("tails as p99.9", "Nothing varies at bus/A"))
    assert "too few for p99;" in flow("correlated", "sampling", samples=64).warnings[0]
    assert (
        "impulses are too few"
        in result_of(triangle(wind_farms=[FARM]), "probabilistic-flow", algorithm="mixture").warnings[0]
    )
    assert flow("independent", "mixture").warnings == []


def test_superposition_takes_more_branch_states_than_can_be_listed():
    system = matpower("case118", branches={"set": {"availability": 0.998}})
    method = {"type": "probabilistic-flow", "algorithm": "gram-charlier", "outages": "branches"}
    assert "superposition" in problems_of(study(system, method))[0]
    split = result_of(system, **method, branch_outages="superposition").estimate("split_probability")
    assert split.interval[0] < 1 - 0.998**9 < split.interval[1]  # Nine branches are bridges.


def test_the_curves_reach_a_distant_limit_and_hold_all_the_probability():
    system = triangle(wind_farms=[{**FARM, "capacity_mw": 3}])
    system["branches"] = [{**each, "mttf_h": 20_000} for each in system["branches"]]
    result = result_of(system, "probabilistic-flow", algorithm="fft", outages="branches", plots=["branch/AC", "bus/C"])
    density, exceedance, _, of_voltage = result.curves[:4]
    (x, y), limit = (exceedance.series[0].x, exceedance.series[0].y), exceedance.markers[0].value
    assert (limit - result.value("apparent_flow", "branch/AC")) / result.value("apparent_flow", "branch/AC", "sd") > 5
    assert y[np.searchsorted(x, limit)] == pytest.approx(result.value("overload_probability", "branch/AC"), rel=0.01)
    assert sum(density.series[0].y) * np.diff(density.series[0].x)[0] == pytest.approx(1, abs=3e-3)
    assert of_voltage.id == "exceedance-bus/C"
