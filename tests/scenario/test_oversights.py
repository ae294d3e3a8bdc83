"""Input that is valid, but probably not what was meant."""

import pytest

import gridproof
from tests.support import generation, problems_of, result_of, study

CONVOLUTION = {"type": "convolution"}
TWO_BUSES = {
    "type": "network",
    "base_mva": 100,
    "buses": [{"id": 1}, {"id": 2, "load_mw": 50}],
    "branches": [{"from": 1, "to": 2, "x_pu": 0.1, "rating_mva": 60, "availability": 0.99}],
    "units": [{"id": "G", "bus": 1, "capacity_mw": 80, "availability": 0.9}],
}
FEEDER = {
    "type": "feeder",
    "sources": ["S"],
    "components": [{"id": id, "failure_rate_per_yr": 0.1, "mttr_h": 4} for id in ("line", "cable")],
    "sections": [{"id": 1, "from": "S", "to": "A", "component": "line"}],
    "load_points": [{"id": "L", "node": "A", "customers": 1}],
}


def warnings_of(*parts, **sections):
    return gridproof.load(study(*parts, **sections)).warnings


@pytest.mark.parametrize(("cell", "warned"), [("", True), ("0", False)])
def test_an_empty_cell_of_outage_data_draws_a_warning(write, cell, warned):
    units = write("u.csv", f"id,capacity_mw,forced_outage_rate\nA,100,0.1\nB,100,{cell}\n")
    found = warnings_of(generation(units), CONVOLUTION)
    assert ["u.csv has outage data for other rows but none for B" in each for each in found] == [True] * warned


def test_so_does_a_section_without_a_component(write):
    sections = write("s.csv", "id,from,to,component\n1,S,A,line\n2,A,B,\n3,B,C,cable\n")
    (warning,) = warnings_of({**FEEDER, "sections": sections}, {"type": "failure-effects"})
    assert "none for 2, which therefore never fail" in warning


def test_so_does_a_branch_without_a_rating_or_outage_data(write):
    branches = write("b.csv", "from,to,x_pu,rating_mva,availability\n1,2,0.1,60,0.99\n1,2,0.1,,\n")
    outages, rating = warnings_of({**TWO_BUSES, "branches": branches}, {"type": "enumeration", "order": 1})
    assert "none for 1-2#2, which therefore never fail" in outages
    assert "none for 1-2#2, which therefore have no limit" in rating


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"branches": [{"from": 1, "to": 2, "x_pu": 0.1, "availability": 0.99}]}, "No branch has a 'rating_mva'"),
        ({"branches": [{"from": 1, "to": 2, "x_pu": 0.1, "rating_mva": 60}]}, "No branch has outage data"),
        ({"units": [{"id": "G", "bus": 1, "capacity_mw": 80}]}, "No unit has outage data"),
        ({"buses": [{"id": 1}, {"id": 2, "load_mw": 50, "priority": 1}]}, "'priority' is not used"),
    ],
)
def test_a_composite_study_warns_of_what_the_network_lacks_or_leaves_idle(change, words):
    (warning,) = result_of({**TWO_BUSES, **change}, "enumeration", order=2).warnings
    assert words in warning


@pytest.mark.parametrize(("cell", "warnings"), [("", 1), ("1", 0)])
def test_an_empty_count_draws_a_warning_in_both_types_of_system(write, cell, warnings):
    units = write("u.csv", f"id,bus,capacity_mw,count\nA,1,50,3\nB,1,50,{cell}\n")
    for found in (
        warnings_of(generation({"file": units, "ignore_columns": ["bus"]}), CONVOLUTION),
        warnings_of({**TWO_BUSES, "units": units}, {"type": "enumeration", "order": 1}),
    ):
        assert len(found) == warnings
        assert all("'count' for other rows but none for B, where it is taken to be 1" in each for each in found)


def test_a_row_without_an_id_is_named_by_its_line(write):
    (warning,) = warnings_of(generation(write("u.csv", "capacity_mw,count\n50,3\n60,\n")), CONVOLUTION)
    assert "none for row 3," in warning


def test_gaps_in_ac_data_draw_a_warning_only_where_a_method_uses_them(write):
    system = {
        **TWO_BUSES,
        "buses": write("n.csv", "id,load_mw,load_mvar,voltage_pu\n1,,,1\n2,50,10,\n3,20,,\n"),
        "branches": write("b.csv", "from,to,r_pu,x_pu,availability\n1,2,0.01,0.1,0.99\n2,3,,0.1,\n"),
    }
    reactive, resistance = warnings_of(system, {"type": "power-flow"})
    assert "'load_mvar' for other rows but none for 3," in reactive
    assert "'r_pu' for other rows but none for 2-3," in resistance
    direct = {"type": "power-flow", "solver": "dc"}
    assert warnings_of(system, direct) == []
    assert len(warnings_of(system, direct, variants={"ac": {"methods": {"m": {"solver": "ac"}}}})) == 2


def test_an_empty_efficiency_or_capacity_of_a_tie_draws_a_warning(write):
    stores = write("s.csv", "id,power_mw,energy_mwh,initial_mwh,charge_efficiency\nA,5,9,9,0.8\nB,5,9,9,\n")
    (warning,) = warnings_of(generation(storage=stores), {"type": "sequential", "years": 100})
    assert "'charge_efficiency' for other rows but none for B" in warning
    ties = write("t.csv", "id,from,to,switching_h,capacity_kw\nT,A,EXTERNAL,1,500\nU,A,EXTERNAL,2,\n")
    feeder = {**FEEDER, "ties": ties, "load_points": [{**FEEDER["load_points"][0], "average_kw": 100}]}
    found = warnings_of(feeder, {"type": "failure-effects"})
    assert any("none for U, where it is taken to be unlimited" in each for each in found)


def test_a_warning_names_every_variant_that_draws_it():
    overlay = {"systems": {"s": {"units": {"where": {"id": "G1"}, "set": {"mttr_h": 10}}}}}
    (warning,) = warnings_of(generation(), CONVOLUTION, variants={"a": overlay, "b": overlay})
    assert warning.startswith("In variants 'a' and 'b', system 's'")


def test_the_time_stamps_of_a_load_profile_give_its_step(write):
    file = write("p.csv", "t,f\n2030-01-01 00:00,1\n2030-01-01 00:30,0.5\n")
    profile = {"factors": {"file": file, "column": "f", "time_column": "t"}}
    method = {"type": "enumeration", "order": 1}
    assert gridproof.load(study({**TWO_BUSES, "load_profile": profile}, method)).systems["s"].period_h == 1
    (problem,) = problems_of(study({**TWO_BUSES, "load_profile": {**profile, "step_h": 1}}, method))
    assert "the time stamps are 0.5 h apart" in problem


@pytest.mark.parametrize(("header", "field"), [("Number of units", "count"), ("EFORd", "forced_outage_rate")])
def test_a_column_under_another_usual_name_draws_a_warning(write, header, field):
    (warning,) = warnings_of(generation(write("u.csv", f"capacity_mw,{header}\n100,1\n")), CONVOLUTION)
    assert f"If it is '{field}'" in warning


def test_a_variant_that_filters_in_order_to_set_is_warned_and_named():
    overlay = {"units": {"where": {"id": "G1"}, "set": {"mttr_h": 10}}}
    (warning,) = warnings_of(generation(), CONVOLUTION, variants={"better": {"systems": {"s": overlay}}})
    assert warning.startswith("In variant 'better', system 's', units: 'where' deletes 2 rows.")


def test_a_component_that_only_a_variant_uses_is_not_idle():
    variants = {"cabled": {"systems": {"s": {"sections": {"set": {"component": "cable"}}}}}}
    assert warnings_of(FEEDER, {"type": "failure-effects"}, variants=variants) == []
    assert "nothing uses 'cable'" in warnings_of(FEEDER, {"type": "failure-effects"})[0]


@pytest.mark.parametrize("check", [{"index": "LOLP", "at_most": 5}, {"index": "C", "at_least": 99.9}])
def test_a_limit_on_a_share_cannot_be_in_per_cent(check):
    (problem,) = problems_of(study(generation(), CONVOLUTION, checks=[{"method": "m", **check}]))
    assert "must lie between 0 and 1" in problem


def test_an_index_in_small_letters_is_suggested_as_it_is():
    (problem,) = problems_of(study(generation(), CONVOLUTION, checks=[{"method": "m", "index": "lole", "at_most": 1}]))
    assert "did you mean 'LOLE'?" in problem


def test_a_decimal_comma_in_the_scenario_and_a_stray_key_are_named(write):
    text = """
        format: 1
        title: T
        systems:
          s:
            type: generation
            units: [{capacity_mw: 60,5}]
          load: {constant_mw: 5}
        methods:
          m: {type: convolution, system: s}
    """
    problems = "\n".join(problems_of(write("s.yaml", text)))
    assert "a comma ends the value before '5'" in problems
    assert "system 'load': missing key 'type'" in problems
    assert "indent it further" in problems
