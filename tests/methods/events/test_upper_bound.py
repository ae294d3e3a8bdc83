"""Convolution's count of rises, against a sum over every state and every transition."""

import math
from itertools import product

import numpy as np
import pytest

import gridproof
from gridproof.report.numbers import show
from tests.methods.events.studies import RISES, UNIT, checked, concerns, endless_node, verdicts
from tests.support import DAY, assert_within_std_errors, generation, result_of, study


def two_state(unit):
    return [unit["capacity_mw"], 0], np.array([[0, 1 / unit["mttf_h"]], [1 / unit["mttr_h"], 0]])


def slow_rises(chains, steps):
    """`chains` are (capacities, rates); a step is (hours, firm capacity, [(load, probability), ...])."""

    def share(capacity, firm, load):
        return max(load - firm - capacity, 0) / load if load else 0

    steady = []
    for _, rates in chains:
        balance = np.vstack([(rates - np.diag(rates.sum(axis=1))).T, np.ones(len(rates))])
        steady.append(np.linalg.lstsq(balance, np.eye(len(rates) + 1)[-1], rcond=None)[0])
    total = 0
    for state in product(*(range(len(levels)) for levels, _ in chains)):
        probability = math.prod(each[own] for each, own in zip(steady, state, strict=True))
        capacity = sum(levels[own] for (levels, _), own in zip(chains, state, strict=True))
        for at, (hours, firm, loads) in enumerate(steps):
            _, firm_before, loads_before = steps[at - 1]
            for load, chance in loads:
                now = share(capacity, firm, load)
                for before, chance_before in loads_before:
                    total += probability * chance * chance_before * max(now - share(capacity, firm_before, before), 0)
                for (levels, rates), own in zip(chains, state, strict=True):
                    for level, rate in zip(levels, rates[own], strict=True):
                        after = share(capacity - levels[own] + level, firm, load)
                        total += probability * chance * hours * rate * max(after - now, 0)
    return total


def random_units(random):
    return [
        {"id": id, "capacity_mw": int(random.integers(2, 9)) * 5, "mttf_h": random.uniform(20, 90), "mttr_h": 12}
        for id in "ABCD"
    ]


@pytest.mark.parametrize("seed", range(12))
def test_with_a_load_and_a_firm_capacity_that_change_it_is_the_sum_over_all_states(seed):
    random = np.random.default_rng(seed)
    units, loads, wind = random_units(random), random.integers(0, 9, 14) * 15, random.integers(0, 4, 14) / 3
    system = generation(
        [*units, {"id": "wind", "capacity_mw": 45, "profile": "wind"}],
        {"series_mw": loads, "step_h": 2},
        profiles={"wind": wind},
    )
    steps = [(2, 45 * share, [(load, 1)]) for load, share in zip(loads, wind, strict=True)]
    expected = slow_rises(list(map(two_state, units)), steps)
    assert result_of(system, "convolution").value("SAIFI_RISES") == pytest.approx(expected, rel=1e-7)


def test_with_random_peaks_and_a_derated_unit_it_is_the_sum_over_all_states():
    units, peaks = random_units(np.random.default_rng(1)), [(150, 0.2), (110, 0.5), (95, 0.3)]
    names, levels = ["full", "part", "out"], [50, 30, 0]
    rates = np.array([[0, 0.01, 0.004], [0.02, 0, 0.03], [0.1, 0, 0]])
    day = {"min_mw": 90, "peak_h": 6, "peaks": [{"load_mw": mw, "probability": chance} for mw, chance in peaks]}
    system = generation(
        [*units, {"id": "E", "capacity_mw": 50}],
        {"two_level": day, "period_h": 48},
        unit_states=[{"unit": "E", "state": name, "capacity_mw": mw} for name, mw in zip(names, levels, strict=True)],
        unit_transitions=[
            {"unit": "E", "from": names[start], "to": names[end], "rate_per_h": rates[start, end]}
            for start, end in zip(*np.nonzero(rates), strict=True)
        ],
    )
    expected = slow_rises([*map(two_state, units), (levels, rates)], [(18, 0, [(90, 1)]), (6, 0, peaks)] * 2)
    assert result_of(system, "convolution").value("SAIFI_RISES") == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"weather_years": [{"id": "a", "duration_h": 48, "weight": 1}, {"id": "b", "duration_h": 120, "weight": 3}]},
        {"load_uncertainty": [{"factor": 0.9}, {"factor": 1.2}]},
    ],
)
def test_a_simulation_in_continuous_time_agrees_with_it_and_stays_below_it(keys):
    system = generation(**keys)
    exact, simulated = (
        result_of(system, "convolution"),
        result_of(system, "sequential", years=20_000, clock="continuous"),
    )
    assert_within_std_errors(simulated.estimate("SAIFI_RISES"), exact.value("SAIFI_RISES"))
    assert simulated.estimate("SAIFI").interval[0] < exact.value("SAIFI") == exact.value("SAIFI_RISES")


def test_it_is_marked_as_a_bound_in_the_results_and_on_the_page():
    results = checked(endless_node(), {"type": "convolution"})
    (stored,) = (each for each in results.to_dict()["results"][0]["indices"] if each["index"] == "SAIFI")
    assert (stored["bound"], stored["certain"]) == ("upper", True) and "upper bound" in stored["note"]
    assert stored["interval"] == pytest.approx([0, RISES]) and stored["value"] == stored["interval"][1]
    assert show(results["m"].estimate("SAIFI")).plain == "≤ 2.98"


@pytest.mark.parametrize(
    ("condition", "verdict"),
    [
        ({"at_most": 3}, "met"),
        ({"at_most": 2.9}, "undecided"),
        ({"at_most": 0}, "undecided"),
        ({"at_least": 2}, "undecided"),
        ({"at_least": 3}, "not met"),
        ({"equals": RISES, "within": 0.01}, "undecided"),
        ({"equals": 1}, "undecided"),
        ({"equals": 1.5, "within": 1.5}, "met"),
        ({"equals": 4, "within": 1}, "not met"),
    ],
)
def test_it_gives_only_the_verdicts_that_hold_for_every_value_below_it(condition, verdict):
    assert verdicts(checked(endless_node(), {"type": "convolution"}, {"index": "SAIFI", **condition})) == [verdict]


def test_a_simulation_below_it_is_no_disagreement():
    scenario = study(generation(load={"constant_mw": 220}), {"type": "convolution"})
    scenario["methods"]["years"] = {"type": "sequential", "system": "s", "years": 200, "clock": "continuous"}
    results = gridproof.run(scenario, workers=1)
    assert results["years"].value("SAIFI") < 0.8 * results["m"].value("SAIFI")
    assert [pair.verdict for pair in results.agreements if pair.index == "SAIFI"] == ["agrees"]


def test_an_approximate_table_bounds_nothing():
    assert result_of(generation(), "convolution", approximation="equivalent-generation").value("SAIFI") is None


def test_the_correction_concerns_partial_losses_with_an_order_in_time():
    def of(system):
        return concerns("upper-bound-on-saifi", study(system, {"type": "convolution"}))

    assert of(generation(load={"series_mw": DAY}))
    assert of(generation([{"capacity_mw": 100}], {"constant_mw": 101}))
    assert not of(generation([UNIT], {"constant_mw": 90}))
    assert not of(generation(load={"normal": {"mean_mw": 150, "sd_mw": 10}}))
