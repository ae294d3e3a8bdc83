from functools import cache

import numpy as np
import pytest

import gridproof
from tests.networks import matpower, network, triangle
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
    with pytest.raises(gridproof.ComputationError, match=r"the point with the load at bus B feeding in -34\.64 MW"):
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


def test_the_joint_densities_agree():
    grids = {
        each: flow("correlated", each, joint=("AB", "BC")).grids[0] for each in ("mixture", "gram-charlier", "sampling")
    }
    for grid in grids.values():
        assert np.sum(grid.values) == pytest.approx(100, abs=1.5)
        assert np.abs(np.subtract(grid.values, grids["sampling"].values)).sum() < 15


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
        ({"algorithm": "fft", "plots": ["branch/AD"]}, "there is no 'branch/AD'"),
    ],
)
def test_a_wrong_option_is_named(options, words):
    assert words in problems_of(study(uncertain(), {"type": "probabilistic-flow", **options}))[0]


def test_continuity_watches_the_largest_inflow_and_says_what_it_is_not():
    result = result_of(uncertain(), "continuity", outages="units", impulses=7)
    overload = flow("independent", "mixture", overload_on="active-power").value("overload_probability", "branch/AB")
    assert dict(zip(*(column.values for column in result.tables[0].columns[:2]), strict=True)) == {"B": "AB", "C": "AC"}
    assert result.value("LOLP", "bus/B") == pytest.approx(overload, rel=0.25)
    assert result.value("EENS") == pytest.approx(result.value("EENS", "bus/B") + result.value("EENS", "bus/C"))
    assert {type(each.value) for each in result.indices} == {float, type(None)}
    assert "not an adequacy result" in result.warnings[0]
    assert (
        "no rated branch at bus 'B'"
        in problems_of(study(uncertain(), {"type": "continuity", "monitored": {"B": "AC"}}))[0]
    )


def test_a_high_measurement_raises_the_predicted_risk():
    random = np.random.default_rng(0)
    history = (100 + 12 * random.normal(size=(30, 1)) + 4 * random.normal(size=(30, 24))).ravel()

    def predicted(measured_mw):
        prediction = {"history_mw": {"C": history}, "hour": 22, "measured_mw": {"C": measured_mw}, "hours_ahead": 3}
        table = result_of(uncertain(), "continuity", prediction=prediction).tables[-1]
        return {row[:2]: row[2:] for row in zip(*(column.values for column in table.columns), strict=True)}[
            "23:00", "C"
        ]

    (high_mw, sd_mw, high, _), (_, _, low, _) = predicted(150), predicted(100)
    assert 135 < high_mw < 155
    assert sd_mw < 8
    assert high > 0.1 > 100 * low
