"""Both simulations against the exact method, and what they say when they cannot tell."""

import random

import numpy as np
import pytest

import gridproof
from gridproof.methods.generation.sequential.engines import run_engine
from gridproof.methods.generation.sequential.state.single_node import single_node_model
from gridproof.methods.monte_carlo.simulation import Block
from gridproof.runner.workers import LocalContext
from tests.support import DAY, UNITS, assert_within_std_errors, generation, problems_of, result_of, study, system_of

SIMULATIONS = [
    {"type": "state-sampling", "samples": 20_000},
    {"type": "sequential", "years": 2000, "clock": "continuous"},
]
SAFE = generation([{"capacity_mw": 100, "count": 8, "mttf_h": 1e6, "mttr_h": 1}], {"constant_mw": 50})


@pytest.mark.parametrize("method", SIMULATIONS, ids=lambda method: method["type"])
@pytest.mark.slow
def test_95_per_cent_intervals_cover_the_exact_value_about_95_per_cent_of_the_time(method):
    runs, indices = 400, ["LOLE", "EENS", "C", "G", "LOLF", "EVENT_DURATION", "SAIDI", "LOLE_DAILY_PEAK"]
    exact, task = result_of(generation(), "convolution"), gridproof.load(study(generation(), method)).methods["m"]
    covered = np.zeros(len(indices))
    for seed in range(runs):
        result = task.method.run(task.system, task.options.model_copy(update={"seed": seed}), LocalContext())
        intervals = np.array([result.estimate(index).interval for index in indices])
        values = np.array([exact.value(index) for index in indices])
        covered += (intervals[:, 0] <= values) & (values <= intervals[:, 1])
    # Three and a half standard deviations of a binomial share.
    assert covered / runs == pytest.approx(0.95, abs=3.5 * (0.95 * 0.05 / runs) ** 0.5)


@pytest.mark.parametrize(
    "load",
    [
        {"series_mw": DAY, "step_h": 0.25},
        {"series_mw": [180]},
        {"levels": [{"load_mw": 200, "duration_h": 0.5}, {"load_mw": 120, "duration_h": 7.25}]},
        {"constant_mw": 150, "period_h": 24},
    ],
)
def test_short_periods_are_unbiased_on_both_clocks(load):
    system = generation(load=load)
    exact = result_of(system, "convolution")
    steps, continuous = (
        result_of(system, "sequential", years=200_000, clock=clock) for clock in ("steps", "continuous")
    )
    sampled = result_of(system, "state-sampling", samples=400_000)
    for index in ("LOLE", "EENS", "SAIDI", "LOLE_DAILY_PEAK"):
        for result in (steps, continuous, sampled):
            assert_within_std_errors(result.estimate(index), exact.value(index))
    for result in (continuous, sampled):
        assert_within_std_errors(result.estimate("LOLF"), exact.value("LOLF"))


def test_on_the_step_clock_a_first_instant_is_an_event_only_if_the_step_before_was_not_short():
    unit = [{"capacity_mw": 10, "mttf_h": 9, "mttr_h": 1}]
    result = result_of(generation(unit, {"series_mw": [8]}), "sequential", years=400_000)
    assert_within_std_errors(result.estimate("LOLF"), 0.9 * 0.1 * (1 - np.exp(-(1 / 9 + 1))))


def test_saifi_does_not_depend_on_where_the_period_cuts_the_events():
    short, long = (
        result_of(
            generation(load={"constant_mw": 200, "period_h": hours}), "sequential", clock="continuous", years=years
        )
        for hours, years in ((5, 1_000_000), (50_000, 500))
    )
    estimate, reference = short.estimate("SAIFI"), long.estimate("SAIFI")
    assert abs(estimate.value - reference.value / 1e4) < 4 * np.hypot(estimate.std_error, reference.std_error / 1e4)


def test_state_sampling_meets_the_closed_form_for_a_normal_load():
    system = generation(load={"normal": {"mean_mw": 140, "sd_mw": 30}})
    exact, sampled = result_of(system, "convolution"), result_of(system, "state-sampling", samples=400_000)
    for index in ("LOLP", "EENS", "G"):
        assert_within_std_errors(sampled.estimate(index), exact.value(index))
    assert sampled.value("LOLF") is None


@pytest.mark.parametrize("method", [*SIMULATIONS, {"type": "convolution"}], ids=lambda method: method["type"])
def test_the_order_of_rows_changes_nothing(method):
    for units in (UNITS, [{key: unit[key] for key in unit if key != "id"} for unit in UNITS]):
        shuffled = random.Random(1).sample(units, len(units))
        assert shuffled != units
        assert result_of(generation(shuffled), **method) == result_of(generation(units), **method)


def test_an_added_unit_leaves_the_other_histories_alone():
    def yearly_energy(units):
        model = single_node_model(system_of(generation(units)), 0, False)
        return run_engine(model, 1000, Block(0, 0, 500)).totals[:, 0, 1]

    before, after = (
        yearly_energy(UNITS),
        yearly_energy([{"id": "A", "capacity_mw": 5, "mttf_h": 10, "mttr_h": 5}, *UNITS]),
    )
    assert (after <= before + 1e-9).all()
    assert (after < before).any()
    tiny = {"id": "A", "capacity_mw": 1e-7, "mttf_h": 10, "mttr_h": 5}
    sampled = [
        result_of(generation(units), "state-sampling", samples=9000).value("LOLE") for units in (UNITS, [tiny, *UNITS])
    ]
    assert sampled[0] == sampled[1]


@pytest.mark.parametrize("type", ["state-sampling", "sequential"])
def test_precision_is_reached_and_the_workers_change_nothing(type):
    scenario = study(generation(), {"type": type, "precision": 0.004, "precision_of": "LOLE"})
    one, five = (gridproof.run(scenario, workers=workers) for workers in (1, 5))
    estimate = one["m"].estimate("LOLE")
    assert 0.003 < estimate.std_error / estimate.value <= 0.004
    assert one["m"].warnings == []
    assert one.to_json() == five.to_json()


def test_another_seed_gives_other_numbers():
    assert len({result_of(generation(), "sequential", years=100, seed=seed).value("EENS") for seed in range(3)}) == 3


def test_a_run_that_hits_its_cap_says_so():
    result = result_of(generation(), "sequential", precision=0.0001, max_years="1e4")
    assert result.facts[0].value == 10_000
    assert "stopped at its cap" in result.warnings[0]


@pytest.mark.parametrize("method", SIMULATIONS, ids=lambda method: method["type"])
def test_a_run_without_loss_gives_the_three_over_n_bound_and_no_error(method):
    result = result_of(SAFE, **method)
    lolp = result.estimate("LOLP")
    assert (lolp.value, lolp.std_error) == (0, None)
    assert lolp.interval == pytest.approx((0, 3 / method.get("years", method.get("samples"))))
    assert "No loss of load was observed" in result.warnings[0]
    assert result.value("EVENT_DURATION") is None


def test_a_certain_shortfall_is_exact_and_has_no_spurious_error():
    result = result_of(generation([{"capacity_mw": 175}], {"series_mw": DAY}), "sequential", years=1000)
    assert [result.value(index) for index in ("LOLE", "EENS", "LOLF")] == [1, 5, 1]
    assert result.estimate("SAIFI").std_error is None
    assert result.value("SAIFI") == pytest.approx(5 / 180)


def test_distributions_and_breakdowns_add_up():
    result = result_of(generation(load={"series_mw": DAY * 70}), "sequential", years=6000)
    for distribution in result.distributions:
        assert distribution.zero_share + sum(distribution.shares) + distribution.overflow_share == pytest.approx(1)
    assert result.distributions[0].zero_share == pytest.approx(result.value("LOSS_FREE_YEARS"))
    assert {each.id for each in result.distributions} >= {"yearly-EENS", "event-duration", "event-depth"}
    for table in result.tables:
        assert [sum(column.values) for column in table.columns[1:]] == pytest.approx(
            [result.value("LOLE"), result.value("EENS")]
        )
    assert np.sum(result.grids[0].values) == pytest.approx(result.value("LOLE"))


def test_statistics_of_c_mirror_those_of_lole():
    asked = {"C": ["cvar95", "share_below_0.9"], "LOLE": ["share_above_16.8"]}
    result = result_of(generation(), "sequential", years=5000, statistics=asked)
    assert result.value("C", statistic="cvar95") == pytest.approx(1 - result.value("LOLE", statistic="cvar95") / 168)
    assert 0 < result.value("C", statistic="share_below_0.9") == result.value("LOLE", statistic="share_above_16.8")


@pytest.mark.parametrize(
    ("system", "options", "message"),
    [
        (generation(load={"normal": {"mean_mw": 9, "sd_mw": 1}}), {"years": 9}, "no order in time"),
        (generation([{"id": "G", "capacity_mw": 9, "availability": 0.9}]), {"years": 9}, "missing for 'G'"),
        (
            generation([{"capacity_mw": 9, "mttf_h": 1e-9, "mttr_h": 1e-9}]),
            {"years": 9},
            "check the units of their rates",
        ),
        (generation(), {}, "give 'years', or 'precision'"),
        (generation(), {"years": 9, "precision": 0.1}, "either 'years' or 'precision'"),
        (generation(), {"years": 9, "max_years": 9}, "applies only with 'precision'"),
        (generation(), {"precision": 0.1, "precision_of": "C"}, "always tiny"),
        (generation(), {"years": 9, "statistics": {"EENS": ["p100"]}}, "unknown statistic 'p100'"),
        (generation(), {"years": 9, "statistics": {"ENS": ["p9"]}}, "did you mean 'EENS'"),
    ],
)
def test_what_cannot_be_simulated_is_refused_before_running(system, options, message):
    (problem,) = problems_of(study(system, {"type": "sequential", **options}))
    assert message in problem
