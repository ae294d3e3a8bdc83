import numpy as np
import pytest

from tests.methods.areas.networks import areas_system, random_system
from tests.methods.generation.test_resources import FIRM, rts79, store
from tests.support import assert_within_std_errors, generation, problems_of, result_of, study

NEW = {"units": [{"id": "new", "capacity_mw": 40, "mttf_h": 90, "mttr_h": 10}]}
PRICES = {"capacity_cost_per_mw_yr": 60_000, "damage_per_mwh": 20_000}


@pytest.mark.parametrize(
    ("unit", "index", "credits"),
    [
        ((100, 0.04), "EENS", (94.24, 94.10)),
        ((100, 0.04), "LOLE", (93.79, 94.68)),
        ((400, 0.12), "EENS", (247.97, 224.99)),
        ((400, 0.12), "LOLE", (260.55, 237.74)),
    ],
)
def test_the_credit_of_a_unit_added_to_rts79(unit, index, credits):
    addition = {"units": [{"id": "new", "capacity_mw": unit[0], "forced_outage_rate": unit[1]}]}
    result = result_of(rts79(), "capacity-credit", addition=addition, index=index, tolerance_mw=1e-4)
    assert [result.value("ELCC"), result.value("EFC")] == pytest.approx(credits, abs=0.006)
    assert result.estimate("ELCC").certain == (index == "LOLE")
    assert ("ELCC lies between" in result.tables[-1].note) == (index == "LOLE")


@pytest.mark.parametrize("options", [{}, {"years": 300}, {"samples": 5000}, {"at_lole_h": 1}])
def test_a_unit_that_never_fails_is_worth_its_capacity(options):
    result = result_of(generation(), "capacity-credit", addition={"units": [{"capacity_mw": 20}]}, **options)
    assert [result.value("ELCC"), result.value("EFC")] == pytest.approx([20, 20], abs=0.01)


SUN = {
    "units": [{"id": "sun", "capacity_mw": 2000, "profile": "sun"}],
    "profiles": {"sun": ([0] * 9 + [1] * 7 + [0] * 8) * 7},
}


@pytest.mark.parametrize("addition", [NEW, SUN], ids=["unit", "far larger than its credit"])
@pytest.mark.slow
def test_the_standard_error_of_a_simulated_credit_is_its_spread_over_seeds(addition):
    exact = result_of(generation(), "capacity-credit", addition=addition)
    results = [
        result_of(generation(), "capacity-credit", addition=addition, years=1000, seed=seed) for seed in range(25)
    ]
    for index in ("ELCC", "EFC"):
        scores = [(result.value(index) - exact.value(index)) / result.estimate(index).std_error for result in results]
        assert abs(np.mean(scores)) < 4 / 25**0.5
        assert 0.6 < np.std(scores) < 1.5


def test_common_random_numbers_give_the_credit_on_rts79_to_about_one_mw_in_a_thousand_years():
    addition = {"units": [{"id": "new", "capacity_mw": 100, "mttf_h": 1200, "mttr_h": 50}]}
    credit = result_of(rts79(), "capacity-credit", addition=addition, years=10_000).estimate("ELCC")
    assert_within_std_errors(credit, 94.24)
    assert credit.std_error * 10**0.5 == pytest.approx(0.94, rel=0.4)  # The 0.94 is a spread over 40 runs.


def test_a_store_is_worth_its_energy_spread_over_the_shortfall():
    system = generation(FIRM, {"series_mw": [0, 110, 110, 110, 110]})
    result = result_of(
        system, "capacity-credit", addition={"storage": [store("S", 10, 20)]}, years=2, tolerance_mw=1e-4
    )
    assert [result.value("ELCC"), result.value("EFC")] == pytest.approx([5, 5], abs=1e-3)


def test_a_credit_across_areas_depends_on_where_the_load_grows():
    areas = {id: {"load": {"constant_mw": 110, "period_h": 1}} for id in "AB"}
    system = areas_system(areas, [], [{"area": id, "capacity_mw": 100} for id in "AB"])
    options = {"addition": {"units": [{"id": "new", "area": "A", "capacity_mw": 30}]}, "years": 2, "tolerance_mw": 1e-4}
    found = [result_of(system, "capacity-credit", **options, area_shares={id: 1}).value("ELCC") for id in "AB"]
    assert found == pytest.approx([30, 10], abs=1e-3)


def test_a_coarse_tolerance_does_not_spoil_an_exact_credit():
    fine, coarse = (result_of(generation(), "capacity-credit", addition=NEW, tolerance_mw=mw) for mw in (1e-4, 1000))
    assert coarse.value("ELCC") == pytest.approx(fine.value("ELCC"), abs=0.01)


def test_area_shares_on_one_node_draw_a_warning():
    assert "has no effect" in result_of(generation(), "capacity-credit", addition=NEW, area_shares={"A": 1}).warnings[0]


def test_without_risk_there_is_no_credit():
    result = result_of(generation(FIRM, {"constant_mw": 50}), "capacity-credit", addition=NEW)
    assert result.value("ELCC") is None
    assert "no risk" in result.estimate("EFC").note


def test_the_optimal_reserve_of_rts79_meets_cone_over_voll():
    result = result_of(rts79(), "optimal-reserve", **PRICES)
    assert (result.value("LOLE_TARGET"), result.value("firm_capacity_to_add")) == pytest.approx((3, 147.2), abs=0.05)
    assert result.value("annual_cost") == pytest.approx(147.216 * 60_000 + 338.8 * 20_000, rel=1e-4)
    assert result.value("annual_cost") == pytest.approx(min(result.tables[0].columns[-1].values))
    simulated = result_of(rts79(), "optimal-reserve", **PRICES, years=5000)
    assert_within_std_errors(simulated.estimate("firm_capacity_to_add"), result.value("firm_capacity_to_add"))


def test_the_cost_of_capacity_follows_from_an_investment():
    costs = {
        "investment_per_mw": 500_000,
        "life_yr": 20,
        "discount_rate": 0.06,
        "fixed_cost_per_mw_yr": 15_000,
        "derating": 0.9,
    }
    result = result_of(
        generation(), "optimal-reserve", **costs, damage_per_mwh=10_100, variable_cost_per_mwh=100, hours_per_year=8760
    )
    assert result.value("LOLE_TARGET") == pytest.approx((500_000 * 0.0871846 + 15_000) / 0.9 / 10_000, rel=1e-6)


def test_a_run_without_loss_does_not_show_that_no_reserve_pays():
    system = generation(load={"constant_mw": 10, "period_h": 1})
    size = result_of(system, "optimal-reserve", **PRICES, hours_per_year=8760, years=5).estimate("firm_capacity_to_add")
    assert size.interval[1] >= 10
    assert "too short" in size.note


def test_no_reserve_pays_where_the_damage_is_slight():
    assert (
        result_of(
            generation(), "optimal-reserve", capacity_cost_per_mw_yr=9000, damage_per_mwh=1, hours_per_year=8760
        ).value("firm_capacity_to_add")
        == 0
    )


def test_with_ties_and_storage_the_optimum_is_the_least_of_the_cost_curve():
    system = {**random_system(1, steps=24), "storage": [store("S", 10, 20, area="A")]}
    result = result_of(
        system, "optimal-reserve", capacity_cost_per_mw_yr=500, damage_per_mwh=1, hours_per_year=8760, years=300
    )
    assert result.value("firm_capacity_to_add") > 0
    assert result.value("annual_cost") == pytest.approx(min(result.tables[0].columns[-1].values))


CREDIT, RESERVE = {"type": "capacity-credit", "addition": NEW}, {"type": "optimal-reserve", **PRICES}


@pytest.mark.parametrize(
    ("system", "method", "message"),
    [
        (generation(), {**CREDIT, "addition": {"storage": [store("S", 1, 1)]}}, "give 'years'"),
        (generation(), {**CREDIT, "addition": {}}, "the addition is empty"),
        (generation(), {**CREDIT, "addition": {"units": [{"id": "G1", "capacity_mw": 1}]}}, "has 'G1' already"),
        (
            generation(),
            {**CREDIT, "addition": {**NEW, "capacity_series_mw": {"new": [1, 2]}}},
            "has 2 values, but the load has 168",
        ),
        (generation(), {**CREDIT, "addition": {"storge": []}}, "did you mean 'storage'"),
        (generation(), {**CREDIT, "addition": {"units": [{"capacity_mw": 1, "area": "X"}]}}, "unknown area 'X'"),
        (random_system(0), {**CREDIT, "years": 9}, "needs an 'area'"),
        (generation(), RESERVE, "'hours_per_year'"),
        (generation(), {**RESERVE, "variable_cost_per_mwh": 20_000}, "must be above 'variable_cost_per_mwh'"),
        (generation(), {**RESERVE, "life_yr": 9}, "only with 'investment_per_mw'"),
    ],
)
def test_what_cannot_be_valued_is_refused_before_running(system, method, message):
    (problem,) = problems_of(study(system, method))
    assert message in problem
