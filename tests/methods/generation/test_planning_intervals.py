"""The 95 % intervals of simulated credits and reserves."""

import re

import numpy as np
import pytest
from scipy import stats

import gridproof
from gridproof.methods.generation.planning.risk_limits import Evidence
from gridproof.report.numbers import show
from gridproof.runner.corrections.correction import StudiedMethod
from gridproof.runner.corrections.planning import CORRECTIONS
from tests.methods.generation.planning_coverage import (
    CONSTANT,
    LONG,
    SLOW_UNIT,
    SMALL_UNITS,
    STUDIES,
    UNIT,
    VARYING,
    beside_a_busy_area,
    coverage,
    credit,
    intervals_of,
    reserve,
)
from tests.methods.generation.test_planning_areas import ISLAND, unit_in
from tests.methods.generation.test_resources import FIRM, store
from tests.support import generation, result_of, study

QUICK = (
    "unit, constant load, losses left",
    "firm reserve, on a plateau",
    "whole units, near a tie",
    "whole units, quiet area",
)


@pytest.mark.parametrize(
    "name", [name if name in QUICK else pytest.param(name, marks=pytest.mark.slow) for name in STUDIES]
)
def test_intervals_hold_the_exact_values_with_four_losses(name):
    """An interval that holds in 95 % of all runs misses more than 4 of 25 with a probability below 1 %."""
    found = coverage(STUDIES[name], losses=4, seeds=25)
    assert min(share for share, _ in found.values()) >= 21 / 25, found
    assert np.mean([share for share, _ in found.values()]) >= 0.9, found


@pytest.mark.parametrize(("method", "index"), [(credit(UNIT), "ELCC"), (reserve(0.03), "firm_capacity_to_add")])
@pytest.mark.slow
def test_with_many_losses_the_interval_is_as_wide_as_the_spread_over_seeds(method, index):
    system = {**VARYING, "load_add_mw": 30}
    estimates = [result_of(system, **method, years=4000, seed=seed).estimate(index) for seed in range(10)]
    half_width = np.median([each.interval[1] - each.interval[0] for each in estimates]) / 2
    assert 1 < half_width / np.std([each.value for each in estimates], ddof=1) < 4


@pytest.mark.parametrize(
    ("name", "index", "truth"), [("firm reserve", "firm_capacity_to_add", 30), ("whole units", "units_to_add", 1)]
)
def test_the_losses_of_a_busy_area_do_not_show_that_a_quiet_one_needs_nothing(name, index, truth):
    """The quiet area has a loss in one week of 90, so about half of these runs see none."""
    simulate = STUDIES[f"{name}, quiet area"].simulation(60)
    results = [simulate(seed) for seed in range(8)]
    assert any(result.value(index) == 0 for result in results)
    for result in results:
        low, high = result.estimate(index).interval
        assert low <= truth <= high


def test_the_warning_counts_the_losses_of_the_quiet_area_alone():
    result = STUDIES["unit, quiet area"].simulation(1000)(0)
    (warning,) = (each for each in result.warnings if each.startswith("ELCC is known only"))
    assert re.search(r"only \d\d? years had a loss that the added capacity can reach", warning)


def doubts_the_quiet_area(result):
    return any("fewer than 10 losses that capacity in 'Quiet' relieves" in each for each in result.warnings)


def test_a_reserve_spread_over_a_quiet_and_a_busy_area_warns_until_the_run_is_long_enough():
    """The optimum puts 30 MW in the quiet area, which has 230 of the 232 MW of load."""
    system = beside_a_busy_area(LONG)
    short = [result_of(system, **reserve(0.5), years=60, seed=seed) for seed in range(6)]
    assert any(result.value("firm_capacity_to_add") < 1 for result in short)
    for result in short:
        assert doubts_the_quiet_area(result)
        assert result.estimate("firm_capacity_to_add").interval[0] >= 0
    long = result_of(system, **reserve(0.5), years=5000)
    low, high = long.estimate("firm_capacity_to_add").interval
    assert low <= 30 * 232 / 230 <= high
    assert not doubts_the_quiet_area(long)


@pytest.mark.parametrize(("areas", "warns"), [(["Quiet", "Busy"], True), (["Quiet"], False), (["Busy"], False)])
def test_a_credit_warns_of_a_quiet_area_only_where_it_shares_the_addition_with_a_busy_one(areas, warns):
    units = [{**SLOW_UNIT["units"][0], "id": area, "area": area, "capacity_mw": 1} for area in areas]
    assert doubts_the_quiet_area(result_of(beside_a_busy_area(LONG), **credit({"units": units}), years=60)) == warns


def test_the_limits_of_equal_losses_are_those_of_a_poisson_count():
    evidence, years = Evidence(np.ones(1), True, 100.0, 10.0), np.zeros(100_000)
    assert evidence.limits([years], 2.0, 5.0) == pytest.approx(np.array([-2, 5]) * -np.log(0.025) / len(years))
    years[:4] = 1.0
    exact = stats.chi2.ppf([0.025, 0.975], [8, 10]) / 2 / len(years)
    assert evidence.limits([years]) == pytest.approx(exact, rel=1e-3)
    assert evidence.limits([-years]) == pytest.approx(-exact[::-1], rel=1e-3)


def test_a_credit_without_a_value_has_bounds():
    exact = result_of(CONSTANT, **credit(SMALL_UNITS))
    result = result_of(CONSTANT, **credit(SMALL_UNITS), years=60)
    efc = result.estimate("EFC")
    assert efc.value is None
    assert 0 < efc.interval[0] < exact.value("EFC") < efc.interval[1] == 45
    assert show(efc).interval.endswith(" to 45")
    assert any("no year had a loss with the addition" in warning for warning in result.warnings)
    assert intervals_of(result)["EFC / addition"][1] == pytest.approx(100)


def test_a_run_without_any_loss_still_bounds_the_load_that_can_be_carried():
    system = {**CONSTANT, "load_add_mw": -50}
    addition = {"units": [{**UNIT["units"][0], "capacity_mw": 200}]}
    elcc = result_of(system, **credit(addition), years=20).estimate("ELCC")
    assert elcc.value is None
    assert elcc.interval[0] <= result_of(system, **credit(addition)).value("ELCC") <= elcc.interval[1] < 200


@pytest.mark.parametrize("method", [credit(UNIT), reserve(0.93), reserve(0.66, addition=UNIT)])
def test_the_advice_to_leave_out_the_years_works(method):
    assert any("leave 'years' out" in each for each in result_of(CONSTANT, **method, years=30).warnings)
    assert result_of(CONSTANT, **method).warnings == []


def test_with_storage_the_advice_is_only_to_simulate_longer():
    result = result_of(CONSTANT, **credit({"storage": [store("S", 20, 80)]}), years=30)
    assert result.warnings[-1].endswith("Give more 'years'.")


def test_a_clear_answer_draws_no_warning():
    units = result_of(CONSTANT, **reserve(0.3, addition=UNIT), years=5000)
    assert (units.estimate("units_to_add").interval, units.warnings) == ((1, 1), [])
    assert show(units.estimate("units_to_add")).plain == "1"
    assert result_of(CONSTANT, **credit(UNIT), years=5000).warnings == []


def test_an_open_answer_is_printed_with_its_interval():
    units = result_of(CONSTANT, **reserve(0.66, addition=UNIT), years=400).estimate("units_to_add")
    assert show(units).error == "(0 to 1)"
    firm = result_of(CONSTANT, **reserve(0.93), years=400).estimate("firm_capacity_to_add")
    assert " to 30" in show(firm).error


def test_where_nothing_is_random_no_unseen_loss_widens_the_interval():
    system = generation(FIRM, {"series_mw": [0, 110, 110, 110, 110]})
    result = result_of(system, **credit({"storage": [store("S", 10, 20)]}), years=2)
    assert result.estimate("ELCC").interval == pytest.approx((5, 5), abs=0.02)


def test_weather_years_are_strata_of_the_interval():
    weather = [{"id": "mild", "weight": 0.9}, {"id": "cold", "weight": 0.1}]
    system = {**CONSTANT, "load": {"series_mw": [190] * 24 + [230] * 24}, "weather_years": weather}
    exact = result_of(system, **credit(UNIT))
    results = [result_of(system, **credit(UNIT), years=1500, seed=seed) for seed in range(10)]
    for index in ("ELCC", "EFC"):
        intervals = [result.estimate(index).interval for result in results]
        assert sum(low <= exact.value(index) <= high for low, high in intervals) >= 8


SMALL = {"units": [{**UNIT["units"][0], "capacity_mw": 5}]}


@pytest.mark.parametrize("size", [{}, {"years": 500}])
def test_margin_up_to_the_next_step_of_lole_is_no_credit(size):
    """The load could grow by 20 MW without any addition, and LOLE would stay the same."""
    result = result_of(CONSTANT, **credit(SMALL, index="LOLE"), **size)
    assert [result.estimate(index).interval for index in ("ELCC", "EFC")] == [(0, 5), (0, 5)]
    assert "Use 'index: EENS'" in result.warnings[0]


@pytest.mark.parametrize(
    ("system", "method", "names"),
    [
        (CONSTANT, credit(UNIT), []),
        (CONSTANT, credit(UNIT, index="LOLE"), []),
        (CONSTANT, reserve(0.3, addition=UNIT), []),
        ({**VARYING, "load_add_mw": 30}, credit(UNIT, years=5000), []),
        ({**VARYING, "load_add_mw": 30}, reserve(0.5, years=20_000), []),
        (ISLAND, credit(unit_in("Isle"), years=500, area_shares={"Isle": 1}), []),
        (ISLAND, credit(unit_in("Isle"), years=500), ["credit-in-the-areas-of-the-addition"]),
        (CONSTANT, credit(SMALL, index="LOLE"), ["credit-for-free-margin"]),
        (CONSTANT, credit(UNIT, years=30), ["intervals-of-credit-and-reserve"]),
        (CONSTANT, reserve(0.93, years=400), ["intervals-of-credit-and-reserve"]),
        (CONSTANT, reserve(0.3, addition=UNIT, years=5000), ["intervals-of-credit-and-reserve"]),
    ],
)
def test_the_corrections_name_the_studies_that_they_change(system, method, names):
    scenario = gridproof.load(study(system, method))
    case = StudiedMethod(scenario, scenario.methods["m"], result_of(system, **method))
    own = [each for each in CORRECTIONS if f"generation/{method['type']}" in each.methods]
    assert [each.name for each in own if each.concerns(case)] == names
