"""The three composite methods against a Markov chain of a small network, and against each other."""

from functools import cache
from itertools import product

import numpy as np
import pytest

import gridproof
from gridproof.methods.network.composite.options import SheddingOptions
from gridproof.methods.network.composite.sequential.events import YEARLY_QUANTITIES, CurtailmentIntervals, record_year
from gridproof.methods.network.composite.sequential.outages_kernel import sample_outages
from gridproof.methods.network.composite.shedding import Curtailment, Shedder, prepare
from gridproof.numerics.random_kernel import exponential, start, uniform
from gridproof.systems.summaries import summary_of
from tests.networks import loaded, network, triangle
from tests.support import assert_within_std_errors, generation, problems_of, result_of, study

LEVELS = [{"factor": 0.6, "duration_h": 30}, {"factor": 1.0, "duration_h": 50}, {"factor": 0.8, "duration_h": 20}]
SYSTEM = triangle(
    load_profile={"levels": LEVELS}, common_modes=[{"id": "tower", "branches": "AB, AC", "mttf_h": 2000, "mttr_h": 10}]
)
PLACES = ("system", "bus/B", "bus/C")
ADDITIVE = ("LOLE", "EENS", "SAIDI", "LOLF", "EENS_GENERATION", "SAIDI_GENERATION", "EENS_NETWORK", "SAIDI_NETWORK")


@cache
def complete():
    return result_of(SYSTEM, "enumeration", order=6)


def test_a_complete_enumeration_equals_the_sums_over_all_states_and_transitions():
    model = prepare(loaded(SYSTEM), SheddingOptions())
    outages, expected = model.components.outages, dict.fromkeys(("LOLE", "EENS", "LOLF", "SAIFI"), np.zeros(3))

    def shed(down, level):
        at_buses = Shedder(model).loss(np.array([down]), np.array([LEVELS[level]["factor"]])).shed_mw[0]
        return np.array([at_buses.sum(), *at_buses]), at_buses / (LEVELS[level]["factor"] * np.array([60, 100]))

    for down, level in product(product([False, True], repeat=6), range(3)):
        chance, hours = (
            np.where(down, outages.unavailability, 1 - outages.unavailability).prod(),
            LEVELS[level]["duration_h"],
        )
        shed_mw, share = shed(down, level)
        rates = np.where(down, outages.repair_rate_per_h, outages.failure_rate_per_h)
        moves = [
            (1, shed(down, (level + 1) % 3)),
            *((hours * rates[at], shed(down ^ (np.arange(6) == at), level)) for at in range(6)),
        ]
        expected["LOLE"] = expected["LOLE"] + chance * hours * (shed_mw > 0)
        expected["EENS"] = expected["EENS"] + chance * hours * shed_mw
        for count, (next_mw, next_share) in moves:
            rise = np.maximum(next_share - share, 0)
            expected["LOLF"] = expected["LOLF"] + chance * count * ((next_mw > 0) & (shed_mw == 0))
            expected["SAIFI"] = expected["SAIFI"] + chance * count * np.array([rise @ [0.75, 0.25], *rise])
    for index, values in expected.items():
        assert [complete().value(index, at) for at in PLACES] == pytest.approx(values, rel=1e-7)
    assert complete().estimate("EENS").interval is None
    assert complete().value("G", "bus/C") == pytest.approx(1 - expected["EENS"][2] / (100 * 84))
    assert complete().value("AENS") == pytest.approx(expected["EENS"][0] / 400)
    assert complete().warnings == []


def test_the_part_due_to_generation_is_the_risk_on_one_node():
    units = [{key: unit[key] for key in ("id", "capacity_mw", "mttf_h", "mttr_h")} for unit in SYSTEM["units"]]
    levels = [{"load_mw": 160 * level["factor"], "duration_h": level["duration_h"]} for level in LEVELS]
    one_node = result_of(generation(units, {"levels": levels}), "convolution")
    assert complete().value("EENS_GENERATION") == pytest.approx(one_node.value("EENS"))
    for index, at in product(("EENS", "SAIFI", "SAIDI"), PLACES):
        parts = [complete().value(f"{index}_{cause}", at) for cause in ("GENERATION", "NETWORK")]
        assert min(parts) > 0
        assert sum(parts) == pytest.approx(complete().value(index, at))


@pytest.mark.parametrize("limits", [{"order": 1}, {"order": 2}, {"cutoff": 1e-3}, {"order": 3, "cutoff": 1e-5}])
def test_the_bounds_of_a_partial_enumeration_hold_the_truth(limits):
    partial = result_of(SYSTEM, "enumeration", **limits)
    for estimate in partial.indices:
        low, high = estimate.interval
        assert estimate.certain
        assert low - 1e-12 <= complete().value(estimate.index, estimate.at) <= high + 1e-12, estimate


def test_the_contingencies_are_ranked_and_add_up():
    table = {column.name: column.values for column in complete().tables[0].columns}
    assert table["Out of service"][0] == "G1"
    assert table["Most shed"][table["Out of service"].index("tower")] == pytest.approx(110 - 10 - 10)
    places = dict(zip(table["Out of service"], table["At buses"], strict=True))
    assert (places["G2 + AC"], places["tower"]) == ("B + A–C", "A–B, A–C")
    assert table["EENS"] == sorted(table["EENS"], reverse=True)
    assert sum(table["EENS"]) == pytest.approx(complete().value("EENS"))


def test_the_summary_lists_what_the_contingencies_name():
    branches, units, modes = ([column.values for column in each.columns] for each in summary_of(loaded(SYSTEM)).tables)
    assert [values[1] for values in branches] == pytest.approx(["AC", "A", "C", 0.1, 90, 8760 / 380, 20, 0.05])
    assert [values[1] for values in units] == pytest.approx(["G2", "B", 70, 8760 / 170, 30, 0.15])
    assert modes[:2] == [["tower"], ["AB, AC"]]


def test_connectivity_alone_asks_only_for_a_path():
    result = result_of(triangle(), "enumeration", order=5, analysis="connectivity")
    first, second, line = 0.1, 0.15, 0.05
    own_line_or_other = [line + (1 - line) * unit for unit in (first, second)]
    joined = line**2 + (1 - line**2) * first * second
    assert result.value("LOLP", "bus/C") == pytest.approx(line * np.prod(own_line_or_other) + (1 - line) * joined)
    assert result.estimate("EENS").basis == "by connectivity alone"


@pytest.mark.parametrize("importance", ["none", "cross-entropy"])
def test_sampling_agrees_at_every_place(importance):
    result = result_of(SYSTEM, "state-sampling", samples=30_000, importance=importance)
    for index, at in product((*ADDITIVE, "SAIFI", "SAIFI_GENERATION", "SAIFI_NETWORK", "CAIDI", "C", "G"), PLACES):
        assert_within_std_errors(result.estimate(index, at), complete().value(index, at))
    assert ("Effective samples with loss" in [fact.name for fact in result.facts]) == (importance != "none")


def test_importance_sampling_finds_a_rare_loss_that_only_the_network_causes():
    line = {"x_pu": 0.1, "rating_mva": 60, "forced_outage_rate": 1e-3}
    units = [{"id": at, "bus": "A", "capacity_mw": 50, "forced_outage_rate": 1e-3} for at in range(5)]
    system = network([{"id": "A"}, {"id": "B", "load_mw": 100}], [{"from": "A", "to": "B", **line}] * 3, units)
    result = result_of(system, "state-sampling", importance="cross-entropy", precision=0.03)
    assert_within_std_errors(result.estimate("EENS"), result_of(system, "enumeration", order=8).value("EENS"))
    assert "missing for" in result.estimate("LOLF").note


def test_simulated_years_agree_at_every_place():
    result = result_of(SYSTEM, "sequential", years=2000, statistics={"SAIDI": ["p90"]})
    for index, at in product(ADDITIVE, PLACES):
        assert_within_std_errors(result.estimate(index, at), complete().value(index, at))
    assert 0.7 * complete().value("SAIFI") < result.value("SAIFI") < complete().value("SAIFI")
    assert result.value("SAIDI", "bus/B", "p90") > result.value("SAIDI", "bus/B")
    assert result.value("CAIFI") > result.value("SAIFI")
    assert [plot.id for plot in result.distributions] == ["yearly-EENS", "yearly-LOLE", "yearly-SAIFI"]


def test_the_cut_between_years_does_not_change_saifi():
    short, long = (
        result_of(triangle(period_h=hours), "sequential", years=years) for hours, years in ((20, 4000), (4000, 40))
    )
    for index in ("SAIFI", "LOLF"):
        one, other = short.estimate(index), long.estimate(index)
        assert abs(200 * one.value - other.value) < 4 * np.hypot(200 * one.std_error, other.std_error)


def test_an_event_counts_once_with_its_largest_share():
    model = prepare(loaded(triangle(period_h=100)), SheddingOptions())
    start_h, end_h = np.array([[-1, 0, 10, 12, 15, 98, 100.0], [0, 2, 12, 15, 16, 100, 103.0]])
    shed_mw = np.array([[6, 0], [6, 10], [30, 0], [6, 0], [12, 50], [0, 20], [0, 90.0]])
    totals, goes_on = record_year(
        model,
        CurtailmentIntervals(start_h, end_h, Curtailment(shed_mw, shed_mw.sum(axis=1), np.ones(7), np.zeros(7))),
        103.0,
    )
    totals = dict(zip(YEARLY_QUANTITIES, totals.tolist(), strict=True))
    assert totals["LOLE"] == [10, 8, 5]
    assert totals["LOLF"] == [2, 1, 3]
    assert totals["SAIFI"] == pytest.approx([0.75, 0.5, 0.1 + 0.5 + 0.9])
    assert totals["affected"] == pytest.approx([0.5, 0.5, 0.5])
    assert goes_on


def test_the_history_kernel_equals_its_plain_twin():
    import numba

    draw_start, draw_uniform, draw_stay = (
        numba.njit(lambda key, year: start(key, year)),
        numba.njit(lambda state: uniform(state)),
        numba.njit(lambda state: exponential(state)),
    )
    keys, rates = np.array([11, 12], np.uint64), np.array([[0.01, 0.02], [0.05, 0.02]])
    instants, down = sample_outages(keys, np.array([1 / 6, 0.5]), rates, 7, 1000.0)
    for at, unavailability in enumerate([1 / 6, 0.5]):
        state, drawn = draw_uniform(np.uint64(draw_start(keys[at], 7)))
        changes = [0.0]
        while changes[-1] < 1000:
            state, stay = draw_stay(np.uint64(state))
            changes.append(changes[-1] + stay / rates[(len(changes) - 1 + (drawn < unavailability)) % 2, at])
        passed = np.searchsorted(changes, instants[:-1], "right") - 1
        assert down[:, at].tolist() == ((passed + (drawn < unavailability)) % 2 == 1).tolist()


def test_the_order_of_rows_changes_nothing():
    turned = {**SYSTEM, **{key: SYSTEM[key][::-1] for key in ("buses", "branches", "units")}}
    for method, options in (("state-sampling", {"samples": 2000}), ("sequential", {"years": 30})):
        assert result_of(turned, method, **options).indices == result_of(SYSTEM, method, **options).indices


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("enumeration", {"order": 1}),
        ("state-sampling", {"samples": 99, "importance": "cross-entropy"}),
        ("sequential", {"years": 3}),
    ],
)
@pytest.mark.parametrize("load_mw", [5, 15])
def test_a_network_that_never_fails_says_so(method, options, load_mw):
    system = network([{"id": 1, "load_mw": load_mw, "load_sd_mw": 1}], [], [{"id": "G", "bus": 1, "capacity_mw": 9}])
    results = gridproof.run(study(system, {"type": method, **options}), workers=1)
    assert results["m"].value("EENS") == pytest.approx(8760 * max(load_mw - 9, 0))
    assert results["m"].value("AENS") is None
    assert "none ever fails" in results["m"].warnings[0]
    assert "does not use 'load_sd_mw'" in results["m"].warnings[1]
    assert results.to_json()


def test_what_cannot_be_done_is_refused_at_once():
    many = triangle(units=[{"id": at, "bus": "A", "capacity_mw": 5, "availability": 0.9} for at in range(200)])
    assert (
        "more than 2\u202f000\u202f000 such states" in problems_of(study(many, {"type": "enumeration", "order": 4}))[0]
    )
    assert "no state is as likely" in problems_of(study(many, {"type": "enumeration", "cutoff": 0.01}))[0]
    assert "needs 'mttf_h' or 'mttr_h'" in problems_of(study(many, {"type": "sequential", "years": 9}))[0]
    method = {"type": "enumeration", "order": 1, "shedding": "priority"}
    assert "needs 'priority'; it is missing for 'B' and 'C'" in problems_of(study(triangle(), method))[0]
