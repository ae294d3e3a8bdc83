import itertools
import math

import numpy as np
import pytest

import gridproof
from gridproof.methods.supply_chain import search
from gridproof.methods.supply_chain.break_even import lower_envelope
from gridproof.methods.supply_chain.dominance_kernel import rarely_beaten
from tests.support import problems_of, result_of, study

CABLE = {"id": "cable", "failure_rate_per_yr": 0.4, "mttr_h": 60, "investment": 200, "max_copies": 3}
BAY = {"id": "bay", "failure_rate_per_yr": 0.01, "mttr_h": 10, "investment": 50, "max_copies": 3}


def chain(*stages, **keys):
    return {"type": "supply-chain", "stages": stages or [CABLE, BAY], **keys}


def optimised(system, objective="reliability", **options):
    return result_of(system, "redundancy", objective=objective, **options)


def column(result, table, name):
    return next(each.values for each in next(t for t in result.tables if t.id == table).columns if each.name == name)


def random_problem(seed):
    """With rates so high that the two models differ, and that more risk can mean fewer interruptions."""
    random = np.random.default_rng(seed)
    types = [
        {
            "stage": stage,
            "type": kind,
            "failure_rate_per_h": random.uniform(0.01, 0.5) * speed,
            "repair_rate_per_h": speed,
            "investment": random.integers(1, 9),
            "weight_kg": random.integers(1, 9),
            "upkeep_rate": random.uniform(0, 0.1),
            "load_loss_kw": random.uniform(0, 1),
            "no_load_loss_kw": random.uniform(0, 0.1),
        }
        for stage in range(4)
        for kind, speed in enumerate(10 ** random.uniform(-4, -1, random.integers(1, 3)))
    ]
    stages = [{"id": stage, "max_copies": 3, "mix_types": random.random() < 0.5} for stage in range(4)]
    system = chain(*stages, types=types, demand_kw=1, equal_copies=[[0, 2]] if seed % 2 else [])
    options = {
        "objective": ("annual-cost", "investment", "reliability")[seed % 3],
        "stage_outages": random.choice(["one-at-a-time", "independent"]),
        "payback_yr": 5,
        "loss_cost_per_kw_yr": 1,
        "damage_per_kwh": random.choice([0, 0.003]),
        "damage_per_interruption": random.choice([0, 0.1, 1]),
    }
    limits = {"max_investment": 40, "max_weight_kg": 40, "min_G": 0.75, "max_interruptions_per_yr": 15}
    return system, options | {key: limit for key, limit in limits.items() if random.random() < 0.5}


def stage_choices(system, stage):
    types = [each for each in system["types"] if each["stage"] == stage["id"]]
    mixes = (mix for count in (1, 2, 3) for mix in itertools.combinations_with_replacement(types, count))
    return [mix for mix in mixes if stage["mix_types"] or len({each["type"] for each in mix}) == 1]


def brute_force(system, options):
    """The objective of every design within the limits, best first."""
    found = []
    for design in itertools.product(*(stage_choices(system, stage) for stage in system["stages"])):
        if any(len(design[one]) != len(design[other]) for one, other in system["equal_copies"]):
            continue
        out = [math.prod(1 / (1 + c["repair_rate_per_h"] / c["failure_rate_per_h"]) for c in mix) for mix in design]
        up = math.prod(1 - q for q in out)
        if options["stage_outages"] == "one-at-a-time":
            up = 1 / (1 + sum(q / (1 - q) for q in out))
        repairs = [sum(each["repair_rate_per_h"] for each in mix) for mix in design]
        interruptions = 8760 * up * sum(q / (1 - q) * mu for q, mu in zip(out, repairs, strict=True))
        copies = [(each, len(mix)) for mix in design for each in mix]
        investment, weight = (sum(each[key] for each, _ in copies) for key in ("investment", "weight_kg"))
        cost = sum(
            c["investment"] * (0.2 + c["upkeep_rate"]) + c["no_load_loss_kw"] + c["load_loss_kw"] / n**2
            for c, n in copies
        )
        cost += options["damage_per_kwh"] * 8760 * (1 - up) + options["damage_per_interruption"] * interruptions
        used = {"max_investment": investment, "max_weight_kg": weight, "max_interruptions_per_yr": interruptions}
        if up >= options.get("min_G", 0) and all(used[key] <= options.get(key, math.inf) for key in used):
            found.append({"annual-cost": cost, "investment": investment, "reliability": 8760 * (1 - up)})
    return sorted(each[options["objective"]] for each in found)


@pytest.mark.parametrize("seed", range(45))
def test_both_searches_find_the_best_two_of_brute_force(seed, monkeypatch):
    system, options = random_problem(seed)
    expected, listed = brute_force(system, options), optimised(system, **options)
    monkeypatch.setattr(search, "MOST_ENUMERATED", 0)
    monkeypatch.setattr(search, "_PAIRS_AT_ONCE", 100)
    sieved = optimised(system, **options)
    name = {"annual-cost": "Annual cost", "investment": "Investment", "reliability": "Without supply"}
    for result in (listed, sieved):
        best = [] if result.value("C") is None else column(result, "ranking", name[options["objective"]])[:2]
        assert best == pytest.approx(expected[:2], rel=1e-9)
    for one, other in zip(listed.tables, sieved.tables, strict=True):
        if one.id != "ranking":
            assert [pytest.approx(each.values) for each in one.columns] == [each.values for each in other.columns]


def test_the_search_knows_that_more_risk_can_mean_fewer_interruptions(monkeypatch):
    """Nothing else fails while the slow type is down. It is no better on any sum, and yet the only way."""
    types = [
        {"stage": "a", "type": name, "failure_rate_per_h": rate, "mttr_h": hours, "investment": 1}
        for name, rate, hours in (("quick", 1e-4, 1), ("quick too", 1e-4, 2), ("slow", 2e-4, 5000))
    ]
    busy = {"id": "b", "failure_rate_per_h": 0.01, "mttr_h": 1, "investment": 1, "copies": 1}
    monkeypatch.setattr(search, "MOST_ENUMERATED", 0)
    result = optimised(chain({"id": "a", "copies": 1}, busy, types=types), "investment", max_interruptions_per_yr=50)
    assert column(result, "design", "Copies") == ["1×slow", "1"]


@pytest.mark.parametrize("seed", range(5))
def test_the_kernel_equals_its_slow_twin(seed):
    points = np.random.default_rng(seed).integers(0, 9, (200, 1 + seed)).astype(float)
    points = points[np.lexsort(points.T)]
    expected = [row for row, point in enumerate(points) if (points[:row] <= point).all(axis=1).sum() < 2]
    assert rarely_beaten(points, 2, 1000).tolist() == expected


@pytest.mark.parametrize("seed", range(10))
def test_the_lower_envelope_is_the_lowest_line_everywhere(seed):
    intercepts, slopes = np.random.default_rng(seed).integers(0, 30, (2, 12)).astype(float)
    starts, lines = lower_envelope(intercepts, slopes)
    assert starts == sorted(set(starts))
    for x in np.linspace(0, 35, 500):
        line = lines[np.searchsorted(starts, x, "right") - 1]
        assert intercepts[line] + x * slopes[line] == pytest.approx((intercepts + x * slopes).min())


def test_a_budget_is_inclusive_in_spite_of_binary_fractions():
    stages = [{**CABLE, "investment": 0.1}, {**BAY, "investment": 0.2}]
    assert optimised(chain(*stages), max_investment=0.3).value("investment") == pytest.approx(0.3)


def test_the_report_says_which_limits_bind():
    result = optimised(chain(), max_investment=460, min_G=0.9)
    assert column(result, "limits", "Binds") == ["yes", "no"]


def test_an_optimum_on_an_upper_bound_draws_a_warning():
    (warning,) = optimised(chain(), max_investment=400).warnings
    assert "bay" in warning and "cable" not in warning


def test_an_infeasible_problem_gives_the_best_attainable_and_leaves_its_checks_undecided():
    method = {"type": "redundancy", "objective": "investment", "max_investment": 300, "min_G": 0.9999}
    results = gridproof.run(study(chain(), method, checks=[{"method": "m", "index": "G", "at_least": 0.9}]), workers=1)
    attained = optimised(chain(), max_investment=300).value("LOLP")
    assert column(results["m"], "limits", "Best attainable") == [250, pytest.approx(attained)]
    assert "No design meets the limits" in results["m"].warnings[0] and not results.passed
    assert "cannot be below 250" in optimised(chain(), max_investment=249).warnings[0]


def test_equipment_that_never_fails_needs_no_spare():
    result = optimised(chain({"id": "bus", "investment": 1, "max_copies": 2}))
    assert [result.value("C"), result.value("SAIFI"), result.value("copies", "stage/bus")] == [1, 0, 1]


def test_two_methods_that_choose_different_designs_do_not_disagree():
    scenario = study(chain(), {"type": "redundancy", "objective": "reliability"})
    scenario["methods"]["cheap"] = {"type": "redundancy", "system": "s", "objective": "investment"}
    assert {each.verdict for each in gridproof.run(scenario, workers=1).agreements} == {"other definition"}


def test_a_search_that_outgrows_its_limit_says_what_to_do(monkeypatch):
    monkeypatch.setattr(search, "MOST_ENUMERATED", 0)
    monkeypatch.setattr(search, "MOST_KEPT", 3)
    with pytest.raises(gridproof.ComputationError, match="narrow the bounds"):
        optimised(chain(), "investment")


OIL = {"stage": "t", "type": "oil", "investment": 1}
RATELESS = {"id": "x", "availability": 0.9, "investment": 1, "copies": 1}


@pytest.mark.parametrize(
    ("system", "options", "message"),
    [
        (chain({**CABLE, "investment": None}), {}, "'investment': a value is needed"),
        (chain({**CABLE, "max_copies": None}), {}, "needs 'max_copies'"),
        (chain({**CABLE, "min_copies": 4}), {}, "is above 'max_copies'"),
        (chain({**CABLE, "copies": 4}), {}, "lies outside"),
        (chain({**CABLE, "min_copies": 0}), {}, "must be at least 1"),
        (chain({**RATELESS, "availability": 0}), {}, "never in service"),
        (chain(CABLE, CABLE), {}, "repeated id"),
        (chain({**CABLE, "weight_kg": 1}, BAY), {}, "row 'bay', 'weight_kg': a value is needed"),
        (chain({**CABLE, "rated_load_loss_kw": 1}), {}, "needs 'rating_kva' too"),
        (chain({**CABLE, "rating_kva": 100}, demand_kw=95), {}, "'power_factor'"),
        (chain({**CABLE, "rating_kva": 100}, demand_kw=95, power_factor=0.9), {}, "below the demand of 105.556 kVA"),
        (chain(equal_copies=[["cable", "bai"]]), {}, "unknown stage 'bai'"),
        (chain(equal_copies=[["cable", "bay"], ["bay"]]), {}, "linked twice"),
        (chain({**CABLE, "copies": 2}, {**BAY, "copies": 1}, equal_copies=[["cable", "bay"]]), {}, "do not overlap"),
        (chain(types=[OIL]), {}, "unknown stage 't'"),
        (chain({"id": "t", "copies": 1}, types=[OIL, OIL]), {}, "a type of this name already"),
        (chain({"id": "t", "copies": 1, "investment": 2}, types=[OIL]), {}, "data are in 'types'"),
        (
            chain({"id": "t", "max_copies": 20, "mix_types": True}, types=[{**OIL, "type": n} for n in range(9)]),
            {},
            "lower 'max_copies'",
        ),
        (chain(), {"objective": "annual-cost"}, "need 'payback_yr'"),
        (chain(), {"min_G": 99.9}, "must be at most 1"),
        (chain(), {"max_weight_kg": 5}, "needs the 'weight_kg'"),
        (chain(), {"payback_yr": 9, "damage_per_kwh": 5}, "needs the system's 'demand_kw'"),
        (chain({**CABLE, "load_loss_kw": 1}), {"payback_yr": 9}, "'loss_cost_per_kw_yr'"),
        (chain(RATELESS), {"max_interruptions_per_yr": 1}, "add 'mttr_h' to 'x'"),
    ],
)
def test_a_faulty_problem_is_refused(system, options, message):
    (problem,) = problems_of(study(system, {"type": "redundancy", "objective": "reliability", **options}))
    assert message in problem
