"""Simulated years that hold too little of a rare, large loss beside a common, small one."""

import pytest

import gridproof
from gridproof.methods.feeder.missed_years import MissedOutages
from gridproof.methods.feeder.options import Counting
from gridproof.methods.feeder.places import Places
from gridproof.methods.feeder.sequential_years import prepare
from gridproof.methods.generation.sequential.missed_losses import MissedLosses
from gridproof.methods.monte_carlo.present.missed_years import MISSED_IN_YEARS
from tests.methods.feeder.feeders import small
from tests.mixed_losses import NETWORKS, areas, buses, circuits, group, line, plant, tie
from tests.networks import network
from tests.support import corrections_of, generation, result_of, study, system_of


def feeder(transformer_rate_per_yr):
    return {
        "type": "feeder",
        "sources": ["N1"],
        "components": [
            {"id": "line", "failure_rate_per_km_yr": 0.1, "mttr_h": 0.25},
            {"id": "transformer", "failure_rate_per_yr": transformer_rate_per_yr, "mttr_h": 4000},
        ],
        "sections": [{"id": "S1", "from": "N1", "to": "N2", "length_km": 6, "component": "line"}],
        "load_points": [
            {"id": "LP1", "node": "N2", "customers": 58, "average_kw": 10, "transformer": "transformer"},
            {"id": "LP2", "node": "N2", "customers": 120, "average_kw": 209},
        ],
    }


def huge_unit(unavailability, **keys):
    """Its outages last a month, so that few are drawn."""
    huge = {"id": "huge", "capacity_mw": 1000, "mttf_h": 720 / unavailability, "mttr_h": 720}
    return generation([huge, group("small", 1, 1, 0.1)], {"series_mw": [1000.5] * 24}, **keys)


def store(power_mw, energy_mwh):
    return [{"id": "battery", "power_mw": power_mw, "energy_mwh": energy_mwh, "initial_mwh": 0}]


DAY = {"factors": [1], "step_h": 24}
DOUBLE_TIE = areas(
    {"A": [0.1] * 24, "B": [300] * 24, "C": [0.01] * 24},
    [group("a", 4, 400, 1e-3, area="A"), group("c", 1, 1, 0.1, area="C")],
    [tie("A", "B", 400, 2e-3, "one"), tie("A", "B", 400, 2e-3, "two")],
)
# Without the direct line there is capacity enough on paper, but the flows overload the weak way round.
OVERLOAD = network(
    buses(plant=0, east=0, west=0, city=300, farm=0.002),
    [
        *circuits(1, "plant", "city", 400, 2e-5),
        *(line("plant", "east", 400), line("east", "city", 400), line("plant", "west", 80), line("west", "city", 400)),
        line("plant", "farm", 1, 0.1),
    ],
    plant("plant", 2, 400, 1e-9),
    load_profile=DAY,
)
RARE = {
    "feeder": (feeder(2e-5), {"type": "failure-effects"}, 300, "outages of 'transformer LP1'"),
    "one node": (huge_unit(5e-5), {"type": "convolution"}, 400, "the system lacks at least"),
    "areas": (DOUBLE_TIE, {"type": "area-reduction"}, 400, "area B lacks at least"),
    "common mode": (NETWORKS["common mode"], {"type": "enumeration", "order": 20}, 40, "lacks at least"),
    "one line": (OVERLOAD, {"type": "enumeration", "order": 20}, 150, "with plant-city-0 out"),
    "two lines": (NETWORKS["congestion"], {"type": "enumeration", "order": 20}, 40, "plant-city-0 + plant-city-1 out"),
}


def warnings_of(result):
    return [warning for warning in result.warnings if MISSED_IN_YEARS in warning]


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=pytest.mark.slow) if name == "common mode" else name for name in RARE]
)
@pytest.mark.slow
def test_the_intervals_hold_the_exact_value_and_the_warning_names_the_cause(name):
    system, method, years, cause = RARE[name]
    exact = result_of(system, **method).value("EENS")
    results = [result_of(system, "sequential", years=years, seed=seed) for seed in range(30)]
    intervals = [result.estimate("EENS").interval for result in results]
    assert sum(low <= exact <= high for low, high in intervals) >= 0.9 * len(results)
    assert sum(cause in warning for result in results for warning in warnings_of(result)) >= len(results) / 2


@pytest.mark.parametrize("name", ["feeder", "areas", "one line"])
def test_no_value_changes_and_no_interval_narrows(name, monkeypatch):
    system, _, years, _ = RARE[name]
    checked = result_of(system, "sequential", years=years)
    for check in (MissedLosses, MissedOutages):
        monkeypatch.setattr(check, "lacking", lambda *arguments: {})
    plain = result_of(system, "sequential", years=years)
    assert checked.indices != plain.indices
    for after, before in zip(checked.indices, plain.indices, strict=True):
        assert after.value == before.value
        if before.interval:
            assert after.interval[0] <= before.interval[0] <= before.interval[1] <= after.interval[1]


def test_derived_indices_and_other_places_hold_their_exact_values():
    exact, simulated = result_of(feeder(2e-5), "failure-effects"), result_of(feeder(2e-5), "sequential", years=300)
    for index in ("C", "G", "SAIDI", "CAIDI"):
        for at in ("system", "feeder/S1", "load_point/LP2"):
            low, high = simulated.estimate(index, at).interval
            assert low <= exact.estimate(index, at).value <= high
    assert simulated.estimate("SAIFI").std_error < 0.1 * simulated.value("SAIFI")


@pytest.mark.parametrize(
    ("system", "years"), [(feeder(0), 300), (feeder(0.2), 1000), (generation(), 1000), (huge_unit(0.05), 2000)]
)
def test_runs_that_draw_all_their_outages_often_have_no_warning(system, years):
    assert not any(warnings_of(result_of(system, "sequential", years=years, seed=seed)) for seed in range(20))


def test_the_exact_variances_of_a_feeder_are_those_of_a_long_run():
    line = {"id": "line", "failure_rate_per_yr": 1, "mttr_h": 4, "planned_rate_per_yr": 1, "planned_h": 2}
    spec = small(components=[line | {"repair_distribution": "gamma", "repair_sd_h": 2}])
    system, result = system_of(spec, "failure-effects"), result_of(spec, "sequential", years=40_000)
    check = MissedOutages(prepare(system, Counting(), 0, {}))
    for place, at in enumerate(Places(system).names):
        for index in ("SAIFI", "SAIDI", "EENS", "SAIDI_PLANNED"):
            if estimate := result.find(index, at):
                assert check.variance(index, place) == pytest.approx(40_000 * estimate.std_error**2, rel=0.05)


def test_a_small_store_does_not_hide_the_loss_of_a_large_unit():
    result = result_of(huge_unit(5e-5, storage=store(0.1, 0.1)), "sequential", years=400)
    assert warnings_of(result)
    assert result.estimate("EENS").interval[1] > 5e-5 * 24 * 999


def test_where_storage_leaves_the_truth_unknown_the_seldom_drawn_unit_is_named():
    result = result_of(huge_unit(5e-5, storage=store(1001, 1)), "sequential", years=400)
    assert any("a few outages of 'huge', if any" in warning for warning in result.warnings)


def test_a_run_on_precision_that_lacks_a_loss_says_so_and_does_not_blame_its_cap():
    result = result_of(feeder(2e-5), "sequential", precision=0.1)
    assert warnings_of(result)
    assert not any("cap" in warning for warning in result.warnings)


def test_the_correction_concerns_widened_runs_and_the_feeders_that_they_supply():
    def corrections(system):
        return corrections_of(study(system, {"type": "sequential", "years": 400}), "importance")

    assert corrections(feeder(2e-5)) == corrections(huge_unit(5e-5)) == {"years-without-rare-loss"}
    assert not corrections(feeder(0))
    supplied = study(feeder(0), {"type": "failure-effects", "supply": {"from_method": "bulk"}})
    supplied["systems"]["grid"] = huge_unit(5e-5)
    supplied["methods"]["m"]["system"] = "s"
    supplied["methods"]["bulk"] = {"type": "sequential", "system": "grid", "years": 400}
    assert corrections_of(supplied, "importance") == {"years-without-rare-loss"}
    assert "bulk supply's part may be too low" in warnings_of(gridproof.run(supplied, workers=1)["m"])[0]
