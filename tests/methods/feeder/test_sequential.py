import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import gridproof
from gridproof.methods.feeder.sequential_kernel import draw_events
from gridproof.numerics import durations
from tests.methods.feeder.feeders import random_feeder, small
from tests.support import assert_within_std_errors, problems_of, result_of, study


def one_line(**data):
    sections = [{"id": "1", "from": "S", "to": "B", "failure_rate_per_yr": 2, "mttr_h": 4, **data}]
    return small(sections=sections, devices=[], load_points=small()["load_points"][:1])


@pytest.mark.parametrize("seed", range(8))
def test_the_means_agree_with_failure_effects_everywhere(seed):
    system = {**random_feeder(seed), "damage": [{"duration_h": 1, "cost_per_kw": 2}]}
    options = {"sustained": {"over_min": 3}, "include_planned": seed % 2 == 1}
    exact, simulated = (
        result_of(system, "failure-effects", **options),
        result_of(system, "sequential", years=20_000, **options),
    )
    for expected in exact.indices:
        estimate = simulated.estimate(expected.index, expected.at)
        if estimate.std_error:
            assert_within_std_errors(estimate, expected.value, most=4.5)
        elif estimate.interval:
            assert estimate.interval[0] - 1e-9 <= expected.value <= estimate.interval[1] + 1e-9


@pytest.mark.parametrize(
    ("distribution", "sd_h"), [("exponential", 4), ("fixed", 0), ("lognormal", 3), ("weibull", 2), ("gamma", 6)]
)
def test_the_distribution_of_repairs_sets_the_spread_and_not_the_mean(distribution, sd_h):
    data = {
        "repair_distribution": distribution,
        **({} if distribution in durations.VARIATION_OF else {"repair_sd_h": sd_h}),
    }
    result = result_of(one_line(**data), "sequential", years=40_000)
    assert_within_std_errors(result.estimate("SAIDI"), 8)
    assert_within_std_errors(result.estimate("SAIDI", statistic="sd"), math.sqrt(2 * (16 + sd_h**2)))


@pytest.mark.parametrize("distribution", ["lognormal", "weibull", "gamma"])
@pytest.mark.parametrize("variation", [0.01, 0.5, 10])
def test_the_quantiles_are_those_of_a_distribution_with_that_mean_and_deviation(distribution, variation):
    shape = {"lognormal": math.log1p(variation**2) ** 0.5, "gamma": variation**-2}.get(distribution)
    family = {"lognormal": stats.lognorm, "weibull": stats.weibull_min, "gamma": stats.gamma}[distribution]
    unit = family(shape or durations.weibull_shape(variation))
    levels = np.array([0.2, 0.5, 0.999])
    assert unit.std() / unit.mean() == approx(variation)
    assert durations.in_means(distribution, np.full(3, float(variation)), levels) == approx(
        unit.ppf(levels) / unit.mean()
    )


def test_the_chance_of_exceeding_a_limit_is_given_at_every_place():
    checks = [{"method": "m", "index": "SAIFI", "statistic": "share_above_2", "at": "load_point/*", "at_most": 1}]
    result = gridproof.run(study(one_line(), {"type": "sequential", "years": 20_000}, checks=checks), workers=1)["m"]
    for at in ("system", "feeder/1", "load_point/B"):
        assert_within_std_errors(result.estimate("SAIFI", at, "share_above_2"), stats.poisson.sf(2, 2))
    assert [each.id for each in result.distributions] == ["yearly-SAIFI", "yearly-SAIDI", "yearly-EENS"]


def test_the_worst_years_of_c_are_those_of_saidi():
    result = result_of(one_line(), "sequential", years=2000, statistics={"C": ["cvar95"], "G": ["cvar95"]})
    expected = 1 - result.value("SAIDI", statistic="cvar95") / 8760
    assert [result.value(index, statistic="cvar95") for index in "CG"] == approx([expected] * 2, rel=1e-12)


def test_one_transfer_works_or_fails_for_all_its_loads_together():
    system = small(ties=[{"id": "T", "from": "C", "to": "EXTERNAL", "switching_h": 1, "transfer_probability": 0.5}])
    system["components"] = [{"id": "line"}]
    system["sections"][0] = {
        "id": "1",
        "from": "S",
        "to": "A",
        "failure_rate_per_yr": 1,
        "mttr_h": 5,
        "repair_distribution": "fixed",
    }
    system["load_points"].pop()
    system["devices"][1]["switching_h"] = 3
    # B and C return after 3 and 1 h, or both after 5 h.
    estimate = result_of(system, "sequential", years=100_000).estimate("SAIDI", statistic="sd")
    assert_within_std_errors(estimate, math.sqrt(0.5 * 2**2 + 0.5 * 5**2))


def test_an_added_element_leaves_the_history_of_the_others_alone():
    added = [{"id": "extra", "node": "L", "failure_rate_per_yr": 50, "mttr_h": 1}]
    before, after = (result_of(small(equipment=each), "sequential", years=30_000) for each in ([], added))
    assert after.value("SAIDI", "load_point/C") == approx(before.value("SAIDI", "load_point/C"), rel=1e-12)


def test_the_kernel_gives_poisson_counts_whatever_the_cuts_between_blocks():
    keys, rates = np.array([7], dtype=np.uint64), np.array([1.5])
    _, years, events = draw_events(keys, rates, 0, 50_000)
    assert draw_events(keys, rates, 100, 50)[2].tolist() == events[(years >= 100) & (years < 150)].tolist()
    seen = np.bincount(np.minimum(np.bincount(years, minlength=50_000), 6))
    assert (
        stats.chisquare(seen, 50_000 * np.append(stats.poisson.pmf(range(6), 1.5), stats.poisson.sf(5, 1.5))).pvalue
        > 1e-3
    )


def test_without_loads_the_precision_applies_to_saidi():
    system = small(load_points=[{"id": "B", "node": "B", "customers": 1}])
    estimate = result_of(system, "sequential", precision=0.01).estimate("SAIDI")
    assert estimate.std_error <= 0.01 * estimate.value
    scenario = study(system, {"type": "sequential", "precision": 0.01, "precision_of": "EENS"})
    assert "'precision' cannot apply to 'EENS'" in problems_of(scenario)[0]


def test_more_yearly_values_than_fit_are_refused():
    scenario = study(small(), {"type": "sequential", "years": 10**8, "statistics": {"SAIDI": ["p90"]}})
    assert "statistics_at" in problems_of(scenario)[0]
