"""Intervals that rest on few losses, at the system and at other places."""

import numpy as np
import pytest

import gridproof
from benchmarks import coverage
from gridproof.numerics import intervals, samples
from gridproof.report.numbers import show
from gridproof.runner.corrections.correction import StudiedMethod
from gridproof.runner.corrections.intervals import CORRECTIONS
from tests.support import generation, result_of, study


@pytest.mark.parametrize("place", ["a load point", "a generation system", "an area"])
@pytest.mark.slow
def test_intervals_cover_nine_times_in_ten_with_about_four_losses(place):
    shares = coverage.coverage(place, coverage.true_values(place, losses=2000), losses=4, seeds=100)
    assert {"sd", "cvar95", "mean"} == {statistic for _, statistic in shares}
    assert min(shares.values()) >= 0.9, shares


@pytest.mark.parametrize("losses", [15, 20, 30])
def test_the_interval_of_a_standard_deviation_covers_losses_of_very_unequal_size(losses):
    """Lognormal losses come at a rate per year, so the variance of a year is that rate times their mean square, e²."""
    random, rate, runs = np.random.default_rng(0), 0.04, 500
    years, true_sd, held = round(losses / rate), rate**0.5 * np.e, 0
    for count in random.poisson(losses, runs):
        yearly = np.bincount(random.integers(years, size=count), random.lognormal(size=count), years)
        low, high = samples.standard_deviation(np.sort(yearly), 8760).interval
        held += low <= true_sd <= high
    assert held / runs >= 0.93


def test_caifi_of_a_bus_allows_for_a_second_interruption_that_no_year_showed():
    """Its line fails at a rate of 0.04, so a year with a failure has 0.04 / (1 - exp(-0.04)) = 1.02 on average."""
    run = coverage.simulation(coverage.NETWORK, {}, years=100)
    estimates = [run(seed).estimate("CAIFI", "bus/quiet") for seed in range(5)]
    assert any(each.value == 1 for each in estimates)
    assert all(each.interval[0] <= 1.02 <= each.interval[1] for each in estimates)


def test_the_worst_years_may_have_more_interruptions_than_are_expected_of_all_components():
    """One section fails 3 times a year. The worst 5 % of Poisson counts with that mean average 7.01."""
    feeder = {**coverage.FEEDER, "sections": [dict(each) for each in coverage.FEEDER["sections"]]}
    feeder["sections"][0]["failure_rate_per_yr"] = 3
    run = coverage.simulation(feeder, {}, years=200)
    found = [run(seed).estimate("SAIFI", "load_point/a", "cvar95").interval for seed in range(40)]
    assert sum(low <= 7.01 <= high for low, high in found) >= 36


def test_a_few_blackouts_among_many_trifles_count_as_few():
    values = np.r_[np.full(996, 0.001), np.full(4, 100.0)]
    mean, std_error = values.mean(), values.std(ddof=1) / len(values) ** 0.5
    assert intervals.effective_losses(mean, std_error, len(values)) == pytest.approx(4, rel=0.01)
    poisson_limit_of_four = 10.24
    assert intervals.upper_limit(mean, std_error, 1000, 1000, 1e6) > poisson_limit_of_four / 4 * mean


def test_many_losses_keep_the_normal_interval():
    ordered = np.sort(np.random.default_rng(0).exponential(1, 20_000))
    for found in (samples.standard_deviation(ordered, 1e4), samples.cvar(ordered, 0.95, 1e4)):
        assert found.interval == pytest.approx(samples.normal_estimate(found.value, found.std_error).interval)


def test_the_tail_mean_of_continuity_mirrors_that_of_the_loss():
    result = result_of(coverage.PLANT, "sequential", years=100, statistics={"C": ["cvar95"]})
    low, high = result.estimate("LOLE", statistic="cvar95").interval
    assert result.estimate("C", statistic="cvar95").interval == pytest.approx((1 - high / 8760, 1 - low / 8760))


def test_a_table_shows_the_interval_where_the_error_would_mislead():
    result = result_of(coverage.FEEDER, "sequential", years=150)
    assert show(result.estimate("CAIDI", "load_point/a")).error.startswith("±")
    assert 1 < result.value("SAIFI", "load_point/c") * 150 < 10
    rough = show(result.estimate("CAIDI", "load_point/c"))
    assert " to " in rough.error and "Fewer than 10 losses" in rough.note


def test_few_losses_of_the_bulk_supply_widen_caidi_of_the_feeders():
    scenario = study(coverage.PLANT, {"type": "sequential", "years": 100})
    scenario["systems"]["town"] = coverage.FEEDER
    scenario["methods"]["n"] = {"type": "failure-effects", "system": "town", "supply": {"from_method": "m"}}
    town = gridproof.run(scenario, workers=1)["n"]
    hours, count = (town.estimate(index, "load_point/c") for index in ("SAIDI", "SAIFI"))
    assert town.estimate("CAIDI", "load_point/c").interval[1] >= hours.interval[1] / count.value


@pytest.mark.parametrize(
    ("type", "options", "concerned"), [("sequential", {"years": 20}, True), ("convolution", {}, False)]
)
def test_the_correction_names_the_studies_with_widened_intervals(type, options, concerned):
    scenario = gridproof.load(study(generation(), {"type": type, **options}))
    case = StudiedMethod(scenario, scenario.methods["m"], result_of(generation(), type, **options))
    assert CORRECTIONS[0].concerns(case) == concerned
