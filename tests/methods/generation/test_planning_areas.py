"""Where planning methods put load and capacity among areas, and the search along the whole curve of cost."""

import numpy as np
import pytest

from gridproof.methods.generation.planning.reserve_search import CostCurve, Costs, least_cost
from gridproof.methods.generation.planning.risk import Risk
from tests.methods.areas.networks import areas_system
from tests.methods.generation.planning_coverage import TWO_AREAS, credit, reserve
from tests.support import assert_within_std_errors, result_of, shared

ISLAND = areas_system(
    {"Main": {"load": {"series_mw": [900, 900]}}, "Isle": {"load": {"series_mw": [60, 100]}}},
    [{"id": "t", "from": "Main", "to": "Isle", "capacity_mw": 20}],
    [
        {"id": "m", "area": "Main", "capacity_mw": 1500},
        {"id": "i", "area": "Isle", "capacity_mw": 100, "mttf_h": 0.09, "mttr_h": 0.01},
    ],
)
"""All risk is on the island, and the tie is full whenever load is lost."""
PRICES = {"capacity_cost_per_mw_yr": 60_000, "damage_per_mwh": 200, "hours_per_year": 8760}


def unit_in(area, capacity_mw=10):
    return {"units": [{"id": f"new-{area}", "area": area, "capacity_mw": capacity_mw}]}


def shares_of(result):
    areas, shares, _ = next(table for table in result.tables if table.id == "area-shares").columns
    return dict(zip(areas.values, shares.values, strict=True))


def warnings_on_shares(result):
    return [warning for warning in result.warnings if "area_shares" in warning]


WIND = {"units": [{**unit_in("Isle")["units"][0], "profile": "w"}], "profiles": {"w": [0.2, 0.6]}}
DEVICE = {"id": "new", "area": "Isle", "power_mw": 10}


@pytest.mark.parametrize(
    ("addition", "least_mw", "most_mw"),
    [
        (unit_in("Isle"), 10, 10),
        (WIND, 3.6, 4.4),
        ({"storage": [{**DEVICE, "energy_mwh": 20, "initial_mwh": 20}]}, 10, 10),
        ({"interruptible_load": [DEVICE]}, 10, 10),
        ({"load_shifting": [{**DEVICE, "energy_mwh": 20, "payback_h": 1}]}, 0.1, 10),
    ],
    ids=["unit", "wind", "storage", "interruptible load", "load shifting"],
)
def test_load_and_firm_capacity_go_to_the_area_of_the_addition(addition, least_mw, most_mw):
    result = result_of(ISLAND, **credit(addition), years=1000)
    for index in ("ELCC", "EFC"):
        assert least_mw - 1e-6 <= result.value(index) <= most_mw + 1e-6
    assert shares_of(result) == {"Isle": 100, "Main": 0}
    assert warnings_on_shares(result) == []


def test_an_addition_in_two_areas_shares_by_its_nameplate_power():
    addition = {**unit_in("Main", 30), "storage": [{**DEVICE, "energy_mwh": 20, "initial_mwh": 20}]}
    result = result_of(ISLAND, **credit(addition), years=500)
    assert shares_of(result) == {"Isle": 25, "Main": 75}
    assert result.value("ELCC") == pytest.approx(40)
    assert warnings_on_shares(result)[0].startswith("75 % of what is added goes to 'Main'")


def test_the_credit_of_a_unit_on_an_island_is_that_of_an_enumeration_of_all_states():
    loads = {"Home": [130, 165, 185, 150], "Isle": [45, 62, 55, 68], "Abroad": [310, 280, 345, 365]}
    quick = {"mttf_h": 9, "mttr_h": 1}
    system = areas_system(
        {id: {"load": {"series_mw": mw}} for id, mw in loads.items()},
        [
            {"id": "HI", "from": "Home", "to": "Isle", "capacity_mw": 15},
            {"id": "HA", "from": "Home", "to": "Abroad", "capacity_mw": 30, **quick},
        ],
        [
            {"id": "H", "area": "Home", "count": 4, "capacity_mw": 50, **quick},
            {"id": "W", "area": "Home", "capacity_mw": 40, "profile": "wind"},
            {"id": "I", "area": "Isle", "count": 2, "capacity_mw": 35, "mttf_h": 4, "mttr_h": 1},
            {"id": "A", "area": "Abroad", "count": 4, "capacity_mw": 100, **quick},
        ],
        profiles={"wind": [0.8, 0.3, 0.1, 0.5]},
    )
    addition = {"units": [{"id": "new", "area": "Isle", "capacity_mw": 30, "mttf_h": 3, "mttr_h": 1}]}
    result = result_of(system, **credit(addition), years=3000)
    assert_within_std_errors(result.estimate("ELCC"), 19.557688)
    assert_within_std_errors(result.estimate("EFC"), 16.459687)
    assert result.warnings == []


def test_a_unit_in_an_imported_system_is_worth_no_more_than_its_nameplate_power():
    source = {"format": "pras", "file": shared("data/pras/rts.pras")}
    result = result_of(
        {"type": "generation", "source": source, "load_add_mw": 700}, **credit(unit_in("1", 50)), years=10
    )
    assert result.value("ELCC") == pytest.approx(50, abs=0.1)
    assert shares_of(result) == {"1": 100, "2": 0, "3": 0}


def test_shares_behind_a_full_tie_draw_warnings_whose_advice_works():
    result = result_of(ISLAND, **credit(unit_in("Isle")), years=500, area_shares={"Main": 9, "Isle": 1})
    above, behind = warnings_on_shares(result)
    assert "ELCC is 100 MW and EFC is 100 MW, more than the addition's nameplate power of 10 MW" in above
    assert "90 % of what is added goes to 'Main'" in behind
    assert "area_shares: {Isle: 1}" in behind
    advised = result_of(ISLAND, **credit(unit_in("Isle")), years=500, area_shares={"Isle": 1})
    assert (advised.value("ELCC"), advised.warnings) == (pytest.approx(10), [])


def test_no_firm_capacity_behind_a_full_tie_matches_the_addition():
    result = result_of(ISLAND, **credit(unit_in("Isle")), years=500, area_shares={"Main": 1})
    assert result.value("EFC") is None
    assert any("Give 'area_shares' to the areas whose risk" in warning for warning in result.warnings)


@pytest.mark.parametrize("capacity_mw", [1, 10])
def test_an_addition_behind_a_full_tie_gets_no_credit_for_the_margin_there(capacity_mw):
    result = result_of(ISLAND, **credit(unit_in("Main", capacity_mw)), years=500)
    assert (result.value("ELCC"), result.value("EFC")) == (0, 0)
    assert "area_shares: {Isle: 1}" in warnings_on_shares(result)[0]


def test_all_areas_give_up_load_where_those_of_the_addition_cannot_reach_the_lole():
    result = result_of(ISLAND, **credit(unit_in("Main")), years=500, at_lole_h=0.15)
    load_added_mw = next(fact.value for fact in result.facts if fact.name == "Load added first")
    assert load_added_mw == pytest.approx(-400, abs=0.02)  # A tenth of it ends the island's loss of 40 MW.
    assert any("changes the load of every area" in warning for warning in result.warnings)


def test_a_reserve_that_is_spread_behind_a_full_tie_draws_a_warning_whose_advice_works():
    result = result_of(ISLAND, "optimal-reserve", **PRICES, years=2000)
    assert (result.value("firm_capacity_to_add"), shares_of(result)) == (0, {"Isle": 10, "Main": 90})
    assert "area_shares: {Isle: 1}" in warnings_on_shares(result)[0]
    advised = result_of(ISLAND, "optimal-reserve", **PRICES, years=2000, area_shares={"Isle": 1})
    low_mw, high_mw = advised.estimate("firm_capacity_to_add").interval
    assert 76 < low_mw <= 80 <= high_mw < 84
    assert warnings_on_shares(advised) == []


def test_a_reserve_that_pays_although_most_of_it_is_wasted_draws_the_warning_too():
    result = result_of(ISLAND, "optimal-reserve", **{**PRICES, "damage_per_mwh": 20_000}, years=500)
    assert result.value("firm_capacity_to_add") == pytest.approx(800, abs=2)
    assert warnings_on_shares(result)


def test_units_behind_a_full_tie_draw_a_warning():
    result = result_of(ISLAND, "optimal-reserve", **PRICES, years=500, addition=unit_in("Main"))
    assert result.value("units_to_add") == 0
    assert "Give the unit that 'area'" in warnings_on_shares(result)[0]
    # The last four units save 0.1 h against a price of 0.068 h, a margin of 4.7 standard errors in 2000 years.
    advised = result_of(ISLAND, "optimal-reserve", **PRICES, years=2000, addition=unit_in("Isle"))
    assert (advised.estimate("units_to_add").interval, warnings_on_shares(advised)) == ((8, 8), [])


def test_no_warning_where_capacity_pays_nowhere_or_helps_everywhere():
    assert warnings_on_shares(result_of(ISLAND, "optimal-reserve", **{**PRICES, "damage_per_mwh": 5}, years=500)) == []
    assert warnings_on_shares(result_of(TWO_AREAS, **reserve(0.3), years=300)) == []


def test_units_can_be_added_to_areas_that_have_only_an_imbalance():
    areas = {id: {"imbalance": {"mean_mw": -50, "sd_mw": 40}} for id in "AB"}
    system = areas_system(areas, [{"id": "t", "from": "A", "to": "B", "capacity_mw": 10}])
    prices = {**PRICES, "damage_per_mwh": 2000}
    assert result_of(system, "optimal-reserve", **prices, samples=5000, addition=unit_in("A", 20)).value("units_to_add")


@pytest.mark.parametrize(("unit_mw", "size"), [(None, 60), (5, 12)])
def test_the_search_finds_a_lower_minimum_beyond_a_rise_of_the_cost(unit_mw, size):
    """Capacity helps up to 10 MW, then not at all, and then again from 50 to 60 MW."""

    def risk_at(size):
        return Risk({"LOLE": 0.0, "EENS": np.interp(size * (unit_mw or 1), [-10, 10, 50, 60], [140, 100, 100, 0])})

    optimum = least_cost(CostCurve(risk_at, Costs(1.0, 1.0), unit_mw, 100.0, is_simulated=True, is_plain=False))
    assert optimum.size == pytest.approx(size, abs=0.01)
    assert optimum.is_beyond_a_rise
