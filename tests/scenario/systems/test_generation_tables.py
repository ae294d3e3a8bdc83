"""Ties that are listed by direction, and the tables that generation systems and networks share."""

import pytest

import gridproof
from tests.support import corrections_of, generation, problems_of, result_of, study

EXACT = {"type": "area-reduction"}


def areas(ties, **keys):
    loads = {"A": 10, "B": 100, "C": 0}
    return {
        "type": "generation",
        "areas": {id: {"load": {"series_mw": [mw]}} for id, mw in loads.items()},
        "units": [{"id": "a", "area": "A", "capacity_mw": 200, "mttf_h": 1e12, "mttr_h": 1}],
        "ties": ties,
        **keys,
    }


def ties(*rows):
    keys = ("from", "to", "capacity_mw", "reverse_capacity_mw")
    return [{"id": f"t{at}", **dict(zip(keys, row, strict=False))} for at, row in enumerate(rows)]


def warnings_of(system, method=EXACT):
    return gridproof.load(study(system, method)).warnings


@pytest.mark.parametrize(
    ("rows", "is_doubtful"),
    [
        ([("A", "B", 38), ("B", "A", 53)], True),
        ([("A", "B", 38), ("B", "A", 38)], True),
        ([("A", "B", 38), ("B", "A", 0)], True),
        ([("A", "B", 38, 0), ("B", "A", 53)], True),
        ([("A", "B", 38, 53), ("B", "A", 53, 38)], True),
        ([("A", "B", 38), ("A", "B", 38)], False),
        ([("A", "B", 38, 38), ("B", "A", 38, 38)], False),
        ([("A", "B", 38), ("B", "A", 20, 20)], False),
        ([("A", "B", 38, 0), ("B", "A", 53, 0)], False),
        ([("A", "B", 38), ("B", "C", 38), ("C", "A", 38)], False),
    ],
)
def test_rows_that_may_be_the_two_directions_of_one_tie_draw_a_warning(rows, is_doubtful):
    assert ["opposite directions" in each for each in warnings_of(areas(ties(*rows)))] == [True] * is_doubtful


@pytest.mark.parametrize(
    "method", [EXACT, {"type": "sequential", "years": 2}, {"type": "state-sampling", "samples": 9}]
)
def test_a_file_by_direction_is_read_rightly_on_the_advice_of_the_warning(write, method):
    write("ntc.csv", "id,from,to,capacity_mw\nAB,A,B,38\nBA,B,A,53\nAC,A,C,9\nCB,C,B,5\nCA,C,A,9\nBC,B,C,20\n")
    (warning,) = warnings_of(areas("ntc.csv"), method)
    assert "'AB' with 'BA', 'AC' with 'CA' and 'BC' with 'CB'" in warning
    system = areas({"file": "ntc.csv", "set": {"reverse_capacity_mw": 0}})
    assert warnings_of(system, method) == []
    assert result_of(system, **method).value("EENS") == pytest.approx(100 - 38 - 5)


def test_an_interface_that_is_listed_by_direction_is_refused_with_advice():
    limits = [{"from": "A", "to": "B", "capacity_mw": 9}, {"from": "B", "to": "A", "capacity_mw": 5}]
    (problem,) = problems_of(study(areas(ties(("A", "B", 38)), interfaces=limits), EXACT))
    assert "'reverse_capacity_mw'" in problem


def network(units, **keys):
    return {
        "type": "network",
        "base_mva": 100,
        "buses": [{"id": 1, "type": "slack"}, {"id": 2, "load_mw": 90}],
        "branches": [{"from": 1, "to": 2, "x_pu": 0.1}],
        "units": units,
        **keys,
    }


ON_NODE, IN_NETWORK = {"type": "convolution"}, {"type": "enumeration", "order": 3}


@pytest.mark.parametrize(
    ("header", "cells", "serving"),
    [
        ("in_service", ["true", "true", "false"], 2),
        ("In Service", ["Yes", "", "NO"], 2),
        ("IN-SERVICE", ["1.0", "0.0", "1"], 2),
        ("in_service", ["", "", ""], 3),
        ("count", ["2", "", "0"], 3),
        ("Count", ["1", "1", "1"], 3),
        ("count,in_service", ["2,", "3,false", "0,true"], 2),
    ],
)
def test_one_table_of_units_is_one_fleet_in_both_types_of_system(write, header, cells, serving):
    rows = [f"G{at},1,50,900,100,{cell}" for at, cell in enumerate(cells)]
    write("units.csv", "\n".join([f"id,bus,capacity_mw,mttf_h,mttr_h,{header}", *rows]))
    on_node = study(generation("units.csv", {"constant_mw": 90}), ON_NODE)
    in_network = study(network("units.csv"), IN_NETWORK)
    lolp = {2: 1 - 0.9**2, 3: 0.1**3 + 3 * 0.9 * 0.1**2}[serving]
    for scenario in (on_node, in_network):
        assert gridproof.run(scenario, workers=1)["m"].value("LOLP") == pytest.approx(lolp)
    assert corrections_of(on_node, "adequacy") == ({"generation-in-service"} if serving == 2 else set())
    assert corrections_of(in_network, "adequacy") == ({"network-unit-count"} if "count" in header else set())


def test_a_common_mode_takes_out_a_whole_group_or_one_of_its_units():
    units = [{"id": "G", "bus": 1, "capacity_mw": 45, "count": 3}]
    for members, lost_mw in (("G", 90), ("G#1, G#3", 45)):
        system = network(units, common_modes=[{"id": "flood", "units": members, "mttf_h": 900, "mttr_h": 100}])
        assert result_of(system, **IN_NETWORK).value("EPNS") == pytest.approx(0.1 * lost_mw)


def test_a_unit_of_a_group_may_not_take_the_name_of_another_row():
    units = [{"id": "G", "bus": 1, "capacity_mw": 45, "count": 2}, {"id": "G#2", "bus": 1, "capacity_mw": 1}]
    assert "is named 'G#2'" in problems_of(study(network(units), IN_NETWORK))[0]


@pytest.mark.parametrize(
    ("system", "method"), [(generation("units.csv", {"constant_mw": 90}), ON_NODE), (network("units.csv"), IN_NETWORK)]
)
def test_dates_of_commissioning_are_no_flags_and_other_words_are_refused(write, system, method):
    write("units.csv", "id,bus,capacity_mw,In service\nA,1,50,1985\nB,1,50,2001-04-01\n")
    assert result_of(system, **method).value("EENS") == 0
    assert any("the dates in the column 'In service' are not used" in each for each in warnings_of(system, method))
    write("units.csv", "id,bus,capacity_mw,In service\nA,1,50,yes\nB,1,50,mothballed\n")
    (problem,) = problems_of(study(system, method))
    assert "units.csv:3" in problem and "cannot be 'mothballed'" in problem


def test_what_refers_to_a_unit_out_of_service_may_stay():
    units = [{"id": "A", "capacity_mw": 50}, {"id": "B", "capacity_mw": 50, "in_service": False}]
    system = generation(
        units,
        {"series_mw": [90, 90]},
        maintenance=[{"unit": "B", "start_h": 0, "duration_h": 1}],
        capacity_series_mw={"B": [10, 20]},
        unit_states=[{"unit": "B", "capacity_mw": mw, "probability": 0.5} for mw in (0, 50)],
    )
    assert result_of(system, **ON_NODE).value("EENS") == 80


def test_ties_and_other_resources_may_be_out_of_service_and_a_variant_may_bring_them_back():
    out = {"area": "B", "power_mw": 7, "in_service": False}
    system = areas(
        [*ties(("A", "B", 38)), {"id": "new", "from": "B", "to": "C", "capacity_mw": 5, "in_service": False}],
        interfaces=[{"from": "B", "to": "C", "capacity_mw": 4}],
        storage=[{"id": "store", "energy_mwh": 9, "initial_mwh": 9, **out}],
        interruptible_load=[{"id": "cut", **out}],
    )
    variants = {"back": {"systems": {"s": {"storage": {"set": {"in_service": True}}}}}}
    results = gridproof.run(study(system, {"type": "sequential", "years": 2}, variants=variants), workers=1)
    assert [results.result("m", name).value("EENS") for name in ("base", "back")] == [62, 55]
    assert "Left out, as they are not in service: cut, store and new." in results.systems[0].assumptions


def test_an_addition_is_made_although_its_row_is_not_yet_in_service():
    addition = {"units": [{"id": "new", "capacity_mw": 10, "in_service": False}]}
    results = gridproof.run(study(generation(), {"type": "capacity-credit", "addition": addition}), workers=1)
    assert results["m"].value("EFC") == pytest.approx(10, abs=1e-3)
    assert any("puts 'new' into service" in warning for warning in results.warnings)


@pytest.mark.parametrize(("header", "field"), [("Status", "in_service"), ("Online", "in_service"), ("Qty", "count")])
def test_another_name_for_a_field_draws_a_warning_in_both_types_of_system(write, header, field):
    write("units.csv", f"id,bus,capacity_mw,{header}\nA,1,50,1\nB,1,50,0\n")
    for system, method in ((generation("units.csv"), ON_NODE), (network("units.csv"), IN_NETWORK)):
        assert any(header in warning and field in warning for warning in warnings_of(system, method))


@pytest.mark.parametrize(
    ("header", "cell"), [("profile", "wind"), ("maintenance_weeks_per_yr", 2), ("repair_distribution", "fixed")]
)
def test_a_field_of_units_that_a_network_cannot_apply_draws_a_warning(write, header, cell):
    write("units.csv", f"id,bus,capacity_mw,{header}\nA,1,100,{cell}\n")
    assert any(header in warning for warning in warnings_of(network("units.csv"), IN_NETWORK))
