import math
import random
from collections import Counter

import pytest
from pytest import approx

import gridproof
from gridproof.methods.feeder import effects
from tests.methods.feeder.feeders import enumerated, random_feeder, small
from tests.support import result_of

SQUARE_LAW = [{"duration_h": 1, "cost_per_kw": 3}, {"duration_h": 2, "cost_per_kw": 12}]


def predicted(system, **options):
    return result_of(system, "failure-effects", **options)


def at_load_points(result, index):
    return [result.value(index, f"load_point/{id}") for id in "BCL"]


@pytest.mark.parametrize("seed", range(80))
def test_the_fast_method_equals_fault_by_fault_enumeration(seed):
    system, least_h = random_feeder(seed), 0.05 * (seed % 2)
    result = predicted({**system, "damage": SQUARE_LAW}, **({"sustained": {"over_min": 3}} if least_h else {}))
    suffered, parts, planned_h = enumerated(system), Counter(), 0
    customers = sum(point["customers"] for point in system["load_points"])
    for point in system["load_points"]:
        expected = Counter(SAIFI=0, SAIDI=0, MAIFI=0, ECOST=0)
        for element, planned, rate, hours in suffered[point["id"]]:
            share = rate * hours * point["customers"] / customers
            if planned:
                planned_h += share
            elif round(hours * 3600) > least_h * 3600:
                expected.update(SAIFI=rate, SAIDI=rate * hours, ECOST=rate * 100 * 3 * hours**2)
                parts[element] += share
            else:
                expected.update(MAIFI=rate)
        found = {index: result.find(index, f"load_point/{point['id']}") for index in expected}
        ours = {index: estimate.value if estimate else 0 for index, estimate in found.items()}
        assert ours == approx(dict(expected), rel=1e-10, abs=0)
    assert (result.value("SAIDI_PLANNED") if result.find("SAIDI_PLANNED") else 0) == approx(planned_h)
    ranked = {column.name: column.values for table in result.tables[:1] for column in table.columns}
    ours = dict(zip(ranked.get("Element", []), ranked.get("SAIDI", []), strict=True))
    assert {name: part for name, part in ours.items() if part} == approx(dict(+parts), rel=1e-9)
    assert list(ours.values()) == approx(sorted(ours.values(), reverse=True))


@pytest.mark.parametrize("seed", range(5))
def test_the_order_of_rows_changes_no_digit(seed):
    system = random_feeder(seed)
    shuffled = {key: random.Random(1).sample(rows, len(rows)) for key, rows in system.items() if key != "type"}
    for method, options in (("failure-effects", {}), ("sequential", {"years": 300})):
        assert result_of({**system, **shuffled}, method, **options) == result_of(system, method, **options)


def test_a_tie_within_a_feeder_waits_for_its_far_end_and_is_no_source_below_the_fault():
    result = predicted(small(ties=[{"id": "T", "from": "C", "to": "L", "switching_h": 0.1}], devices=[
        {**device, "switching_h": {"D2": 2, "D3": 0.5}.get(device["id"], 1)} for device in small()["devices"]
    ]))  # fmt: skip
    # C waits for the repair of sections 1 and 3. After a fault on 2, L returns in 2 h, and C with it.
    assert result.value("SAIDI", "load_point/C") == approx(4 + 2 + 4)


def test_a_busbar_at_the_source_interrupts_all_and_only_an_outside_supply_helps():
    busbar = [{"id": "bar", "node": "S", "failure_rate_per_yr": 0.1, "mttr_h": 10}]
    for far_end, added_h in (("S", 1.0), ("EXTERNAL", 0.2)):
        system = small(ties=[{"id": "T", "from": "C", "to": far_end, "switching_h": 2}])
        assert predicted({**system, "equipment": busbar}).value("SAIDI") - predicted(system).value("SAIDI") == approx(
            added_h
        )


@pytest.mark.parametrize(
    ("head", "saifi", "maifi"),
    [
        ({"type": "breaker"}, [9, 9, 12], [0, 0, 0]),
        ({"type": "recloser"}, [3, 3, 6], [6, 6, 6]),
        ({"type": "recloser", "fuse_saving": True}, [3, 3, 4], [9, 9, 8]),
    ],
)
def test_temporary_faults_are_momentary_only_where_a_recloser_clears_them(head, saifi, maifi):
    system = small()
    system["components"][0]["temporary_rate_per_km_yr"] = 1
    system["devices"][0] |= head
    result = predicted(system, sustained={"over_min": 3})
    assert (at_load_points(result, "SAIFI"), at_load_points(result, "MAIFI")) == (approx(saifi), approx(maifi))


def test_a_blown_fuse_takes_its_reset_time():
    system = small()
    system["sections"][3] = {"id": "a", "from": "A", "to": "L", "temporary_rate_per_yr": 2}
    system["devices"][3]["reset_h"] = 0.25
    assert predicted(system).value("SAIDI", "load_point/L") == approx(4 + 1 + 1 + 2 * 0.25)


def test_planned_work_is_reported_apart_unless_it_is_included():
    system = small(ties=[{"id": "T", "from": "C", "to": "EXTERNAL", "switching_h": 1}])
    without = predicted(system)
    system["sections"][1] = {"id": "2", "from": "A", "to": "B", "failure_rate_per_yr": 1, "mttr_h": 4}
    system["sections"][1] |= {"planned_rate_per_yr": 0.5, "planned_h": 6}
    apart, included = predicted(system), predicted(system, include_planned=True)
    assert [apart.value(f"{index}_PLANNED") for index in ("SAIFI", "SAIDI", "EENS")] == approx([0.5 / 3, 1, 0.3])
    assert apart.value("SAIDI") == approx(without.value("SAIDI")) == approx(included.value("SAIDI") - 1)


@pytest.mark.parametrize(("rule", "maifi"), [({"over_min": 3}, 1), ({"at_least_min": 3}, 0)])
def test_switching_at_the_threshold_counts_by_the_declared_comparison(rule, maifi):
    system = small()
    system["devices"][2]["switching_h"] = 0.05
    assert predicted(system, sustained=rule).value("MAIFI", "load_point/B") == maifi


def test_a_tie_can_be_sized_by_peak_load():
    system = small(ties=[{"id": "T", "from": "C", "to": "EXTERNAL", "switching_h": 1, "capacity_kw": 200}])
    system["load_points"] = {"rows": system["load_points"], "set": {"peak_kw": 200}}
    assert at_load_points(predicted(system), "SAIDI")[:2] == approx([6, 6])
    assert at_load_points(predicted({**system, "tie_load": "peak"}), "SAIDI")[:2] == approx([9, 6])


def test_the_derived_indices_follow_their_formulas():
    result = predicted(small(damage=[{"duration_h": 1, "cost_per_kw": 7}]))
    affected = 10 * (2 * (1 - math.exp(-3)) + 1 - math.exp(-4))
    expected = {"SAIFI": 10 / 3, "SAIDI": 31 / 3, "CAIDI": 3.1, "EENS": 3.1, "AENS": 3.1 / 30, "ASUI": 31 / 3 / 8760}
    expected |= {"CAIFI": 100 / affected, "ACCI": 3.1 / affected, "ECOST": 7 * 3100, "IEAR": 7000, "G": 1 - 3.1 / 2628}
    for at in ("system", "feeder/1"):
        assert {index: result.value(index, at) for index in expected} == approx(expected, rel=1e-12)


def test_each_customer_type_has_its_own_damage_function_and_extending_one_warns():
    system = small(
        damage=[{"duration_h": 1, "cost_per_kw": 1}, *({**row, "customer_type": "shop"} for row in SQUARE_LAW)]
    )
    system["load_points"][0]["customer_type"] = "shop"
    result = predicted(system)
    assert at_load_points(result, "ECOST") == approx([100 * 3 * (16 + 16 + 1), 1200, 1000])
    assert ["of 'shop' is given from 1 to 2 h" in warning for warning in result.warnings] == [True]


def test_what_the_data_cannot_give_is_undefined_with_the_reason():
    points = [{"id": "B", "node": "B", "customers": 5}, {"id": "C", "node": "C", "customers": 0, "feeder": "empty"}]
    result = predicted(small(load_points=points))
    assert {result.estimate(index).note for index in ("EENS", "G", "AENS")} == {"The load points have no 'average_kw'."}
    assert result.estimate("SAIFI", "feeder/empty").note == "There are no customers."
    assert result.value("SAIFI", "load_point/C") == approx(3)


def test_a_network_that_never_fails_has_zeros_and_no_ratios():
    system = small(components=[{"id": "line"}])
    for result in (predicted(system), result_of(system, "sequential", years=10)):
        assert [result.value(index) for index in ("SAIFI", "EENS", "C", "CAIDI", "CAIFI")] == [0, 0, 1, None, None]


def test_long_outages_draw_a_warning_about_overlaps():
    result = predicted(small(components=[{"id": "line", "failure_rate_per_yr": 1, "mttr_h": 40}]))
    assert "above 1 % of the year at C." in result.warnings[0]


def test_a_long_chain_needs_no_recursion_and_has_its_closed_form():
    count = 3000
    sections = [{"id": at, "from": at, "to": at + 1, "failure_rate_per_yr": 0.001, "mttr_h": 5} for at in range(count)]
    devices = [{"id": at, "type": "switch", "section": at, "end": "from", "switching_h": 1} for at in range(count)]
    points = [{"id": "middle", "node": 1000, "customers": 1}]
    result = predicted(small(sources=[0], sections=sections, devices=devices, load_points=points))
    assert result.value("SAIDI") == approx(1 * 5 + 2 * 1)
    shades = [vertex.value for vertex in result.graphs[0].vertices if vertex.value]
    assert (len(shades), shades[-1]) == (40, approx(15))


def test_too_many_steps_are_refused(monkeypatch):
    monkeypatch.setattr(effects, "MOST_STEPS", 3)
    with pytest.raises(gridproof.ComputationError, match="study the feeders one by one"):
        predicted(small())


@pytest.mark.parametrize("seed", range(10))
def test_the_diagram_shows_every_load_point_in_a_place_of_its_own(seed):
    system = random_feeder(seed)
    result = predicted(system)
    points = [vertex for vertex in result.graphs[0].vertices if vertex.kind == "load point"]
    shades = {point["id"]: result.value("SAIDI", f"load_point/{point['id']}") for point in system["load_points"]}
    assert {vertex.label: vertex.value for vertex in points} == shades
    assert len({(vertex.x, vertex.y) for vertex in points}) == len(points)
