"""What a composite study makes of units that draw power, of infeeds, and of an intact network that falls short."""

from dataclasses import replace

import highspy
import numpy as np
import pytest

import gridproof
from gridproof.methods.network.composite.options import SheddingOptions
from gridproof.methods.network.composite.shedding import Shedder, prepare
from tests.methods.network.test_shedding import random_network, states
from tests.networks import loaded, network, triangle
from tests.support import assert_within_std_errors, problems_of, result_of, study

OUTAGES = {"mttf_h": 90, "mttr_h": 10}
NEVER = {"forced_outage_rate": 0}
EXPORT = {"capacity_mw": -80, "minimum_mw": -80}


def drawing(unit, load_mw=50, rating_mva=500, **keys):
    """A unit of 100 MW that is out a tenth of the time, and beyond one branch a load and the unit P."""
    return network(
        [{"id": 1}, {"id": 2, "load_mw": load_mw}],
        [{"from": 1, "to": 2, "x_pu": 0.1, "rating_mva": rating_mva, **NEVER}],
        [{"id": "G", "bus": 1, "capacity_mw": 100, **OUTAGES}, {"id": "P", "bus": 2, **NEVER, **unit}],
        **keys,
    )


def listed(system, **options):
    return result_of(system, "enumeration", order=3, **options)


def test_a_fixed_draw_takes_capacity_from_the_loads_in_every_method():
    exact = listed(drawing(EXPORT))
    assert (exact.value("LOLP"), exact.value("EPNS")) == pytest.approx((1, 0.9 * 30 + 0.1 * 50))
    assert exact.value("EENS_NETWORK") == 0
    for method, size in (("state-sampling", {"samples": 4000}), ("sequential", {"years": 20})):
        result = result_of(drawing(EXPORT), method, **size)
        assert_within_std_errors(result.estimate("EPNS"), 32)
        assert any("(P) draw 80 MW at all times" in warning for warning in result.warnings)


def test_a_fixed_draw_does_not_follow_the_profile_and_loads_the_branches():
    assert listed(drawing(EXPORT, load_profile={"factors": [1, 0.6, 0.2]})).value("EPNS") == pytest.approx(
        0.9 * (30 + 10 + 0) / 3 + 0.1 * 30
    )
    congested = listed(drawing(EXPORT, load_mw=15, rating_mva=90))
    assert congested.value("EENS_NETWORK") == pytest.approx(8760 * 0.9 * 5)


@pytest.mark.parametrize("unit", [{"minimum_mw": -80}, {"dispatch_mw": -80}])
def test_a_pump_gives_way_with_a_warning_whose_advice_counts_it(unit):
    result = listed(drawing({"capacity_mw": 0, **unit}))
    assert result.value("LOLP") == pytest.approx(0.1)
    (warning,) = result.warnings
    assert "(P) can draw a further 80 MW" in warning
    advised = drawing({}, load_mw=130)
    advised["units"].pop()
    assert listed(advised).value("EPNS") == pytest.approx(0.9 * 30 + 0.1 * 130)


def test_a_draw_may_be_fixed_in_part():
    result = listed(drawing({"capacity_mw": -60, "minimum_mw": -80}))
    assert result.value("EPNS") == pytest.approx(0.9 * 10 + 0.1 * 50)
    fixed, optional = (warning for warning in result.warnings if "(P)" in warning)
    assert "draw 60 MW" in fixed
    assert "a further 20 MW" in optional


@pytest.mark.parametrize("unit", [EXPORT, {"capacity_mw": 0, "minimum_mw": -80}])
def test_connectivity_names_the_demand_that_it_does_not_watch(unit):
    result = listed(drawing(unit), analysis="connectivity")
    assert result.value("EPNS") == pytest.approx(0.1 * 50)
    (warning,) = result.warnings
    assert "(P) take up to 80 MW" in warning


def test_the_interruptions_that_a_draw_causes_are_due_to_generation():
    result = listed(drawing(EXPORT, load_mw=15))
    assert result.value("SAIFI_GENERATION") == pytest.approx(8760 / 100)
    assert result.value("SAIFI_NETWORK") == pytest.approx(0, abs=1e-9)


def test_a_unit_that_can_pump_or_generate_draws_no_warning():
    assert listed(drawing({"capacity_mw": 20, "minimum_mw": -20, "dispatch_mw": -20})).warnings == []


def test_a_network_whose_only_demand_is_dispatchable_is_refused_with_the_units():
    system = drawing({"capacity_mw": 0, "minimum_mw": -80}, load_mw=0)
    assert "what the units 'P' draw" in problems_of(study(system, {"type": "enumeration", "order": 1}))[0]


@pytest.mark.parametrize("seed", range(4))
def test_with_draws_neither_the_screen_nor_the_reuse_across_loads_changes_a_result(seed):
    system = random_network(seed)
    system["units"] += [{"id": f"P{bus}", "bus": bus, "capacity_mw": -25, "minimum_mw": -25} for bus in (2, 7)]
    model = prepare(loaded(system), SheddingOptions())
    down, factors = states(model, 40, seed)
    plain = replace(model, screened=False)
    assert Shedder(model).loss(down, factors).shed_mw == pytest.approx(
        Shedder(plain).loss(down, factors).shed_mw, abs=1e-5
    )
    levels = np.linspace(0, 1.6, 17)
    for state in down[:6]:
        each = Shedder(plain).loss(np.tile(state, (len(levels), 1)), levels)
        assert Shedder(model).curve(state, levels).at(levels).shed_mw == pytest.approx(each.shed_mw, abs=1e-5)


def test_a_negative_load_feeds_in_but_is_no_unit_for_connectivity():
    system = drawing({"capacity_mw": 0})
    system["buses"][0]["load_mw"] = -20
    assert listed(system).value("EPNS") == pytest.approx(0.1 * 30)
    by_paths = listed(system, analysis="connectivity")
    assert (by_paths.value("EPNS"), by_paths.value("EENS_NETWORK")) == pytest.approx((0.1 * 50, 0))


@pytest.mark.parametrize(("shunt_mw", "warned"), [(0.1, False), (30, True)])
def test_shunts_that_draw_much_are_named(shunt_mw, warned):
    system = drawing({"capacity_mw": 0})
    system["buses"][1]["shunt_mw"] = shunt_mw
    assert any("The shunts draw 30 MW" in warning for warning in listed(system).warnings) == warned


@pytest.mark.parametrize(
    ("load_mw", "rating_mva", "words"),
    [
        (120, 500, ("sheds 20 MW at peak load, at bus 2", "units are too small")),
        (50, 45, ("sheds 5 MW", "units would suffice")),
        (120, 90, ("sheds 30 MW", "units lack 20 MW")),
    ],
)
def test_an_intact_network_that_sheds_is_named_with_its_cause(load_mw, rating_mva, words):
    system = drawing({"capacity_mw": 0}, load_mw, rating_mva, load_profile={"factors": [0.2, 1]})
    (warning,) = (each for each in listed(system).warnings if "intact network" in each)
    assert all(each in warning for each in words)


def test_a_sound_network_draws_none_of_these_warnings():
    assert result_of(triangle(), "enumeration", order=5).warnings == []


def with_shifter():
    """Sound while the third branch is in. Without it, the shifter overloads the loop that is left."""
    system = drawing({"capacity_mw": 0})
    line = {"from": 1, "to": 2, "x_pu": 0.1, **NEVER}
    system["branches"] = [
        {**line, "rating_mva": 500, "shift_deg": 10},
        {**line, "rating_mva": 40},
        {**line, "id": "strong", "x_pu": 0.01, "forced_outage_rate": 0.1},
    ]
    return system


def test_a_shifter_is_blamed_for_an_infeasible_state():
    with pytest.raises(gridproof.ComputationError, match=r"with strong out.*infeasible.*'shift_deg' of '1-2'"):
        listed(with_shifter())


def test_no_shifter_is_blamed_when_the_solver_gives_up(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "getModelStatus", lambda self: highspy.HighsModelStatus.kUnknown)
    system = with_shifter()
    system["branches"].pop()
    with pytest.raises(gridproof.ComputationError, match=r"gave up.*unknown") as caught:
        listed(system)
    assert "shift" not in str(caught.value)
