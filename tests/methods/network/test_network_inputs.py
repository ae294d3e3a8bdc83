"""Default ids, the source of the ratings, and reactances and shifts at their extremes."""

import pytest

import gridproof
from tests.networks import matpower, network, triangle
from tests.support import problems_of, result_of, study

ENUMERATION = {"type": "enumeration", "order": 3}
OUTAGES = {"mttf_h": 90, "mttr_h": 10}


def line(x_pu=0.1, rating_mva=60, **keys):
    return {"from": 1, "to": 2, "x_pu": x_pu, "rating_mva": rating_mva, **keys}


def link(branches, **keys):
    buses = [{"id": 1, "voltage_pu": 1}, {"id": 2, "load_mw": 50}]
    return network(buses, branches, [{"id": "G", "bus": 1, "capacity_mw": 100}], **keys)


def varied(system, **operations):
    scenario = study(system, ENUMERATION, variants={"v": {"systems": {"s": {"branches": operations}}}})
    return gridproof.load(scenario).variants["v"].systems["s"].system


def ratings(system):
    return dict(zip(system.branches.ids, system.branches.rating_mva.tolist(), strict=True))


@pytest.mark.parametrize(
    ("operations", "expected"),
    [
        ({"add": [line(0.05, 10)]}, {"1-2": 70, "1-2#2": 60, "1-2#3": 10}),
        ({"add": [line(0.05, 10, id="new")]}, {"1-2": 70, "1-2#2": 60, "new": 10}),
        ({"change": {"1-2": {"x_pu": 0.01, "rating_mva": 5}}}, {"1-2": 5, "1-2#2": 60}),
        ({"remove": ["1-2"]}, {"1-2#2": 60}),
        ({"remove": ["1-2"], "add": [line(0.05, 10)]}, {"1-2#2": 60, "1-2#3": 10}),
        ({"where": {"rating_mva": 60}}, {"1-2#2": 60}),
    ],
)
def test_a_default_id_stays_with_its_branch(operations, expected, tmp_path):
    (tmp_path / "b.csv").write_text("from,to,x_pu,rating_mva\n1,2,0.2,70\n1,2,0.1,60\n")
    for branches in ([line(0.2, 70), line(0.1, 60)], tmp_path / "b.csv"):
        assert ratings(varied(link(branches), **operations)) == expected


def test_a_common_mode_keeps_its_circuits_when_another_is_added():
    group = [{"id": "tower", "branches": "1-2, 1-2#2", **OUTAGES}]
    system = link({"rows": [line(0.2), line(0.2)], "add": [line(0.05, 10)]}, common_modes=group)
    assert result_of(system, **ENUMERATION).value("EPNS") == pytest.approx(0.9 * 35 + 0.1 * 40)


def test_a_branch_added_to_a_case_gets_the_next_id():
    assert ratings(varied(matpower("case9"), add=[{**line(), "from": 4, "to": 5}]))["4-5#2"] == 60


@pytest.mark.parametrize(
    ("operations", "words"),
    [
        ({"set": OUTAGES}, "rating A of the case file"),
        ({"set": {"rating_mva": 40}}, "the scenario's 'rating_mva'"),
        (
            {"change": {"4-5": {"rating_mva": None}}},
            "rating A of the case file, but for 4-5 those of the scenario's 'rating_mva'",
        ),
    ],
)
def test_the_source_of_a_cases_ratings_is_the_one_used(operations, words):
    assert varied(matpower("case9"), **operations).rating_source == words


@pytest.mark.parametrize(
    ("operations", "words"),
    [
        ({"set": OUTAGES}, "the column 'summer'"),
        ({"set": {"rating_mva": 40}}, "'rating_mva'"),
        ({"add": [line()]}, "the column 'summer', or the 'rating_mva' of a changed or added row"),
    ],
)
def test_the_source_of_a_tables_ratings_is_the_one_used(operations, words):
    branches = {"rows": [{"from": 1, "to": 2, "x_pu": 0.1, "summer": 60}], "columns": {"rating_mva": "summer"}}
    assert varied(link(branches), **operations).rating_source == words


@pytest.mark.parametrize(("x_pu", "beyond_pu"), [(0.1, 0.1), (1e-10, 1e-10), (1e-25, 1e-20), (2e-9, 0.1), (1e5, 2e-3)])
def test_shedding_does_not_depend_on_the_size_of_the_reactances(x_pu, beyond_pu):
    system = link([line(x_pu, 10, **OUTAGES), line(x_pu, 100, **OUTAGES), {**line(beyond_pu, 99), "from": 0, "to": 1}])
    system["buses"].append({"id": 0})
    system["units"][0]["bus"] = 0
    assert result_of(system, **ENUMERATION).value("EPNS") == pytest.approx(0.81 * 30 + 0.09 * 40 + 0.01 * 50)


@pytest.mark.parametrize("method", [ENUMERATION, {"type": "power-flow", "solver": "dc"}])
@pytest.mark.parametrize(
    ("reactances", "words"),
    [
        ((0.1, -0.1), "are not defined; look at '1-2#2'"),
        ((0.3, 0.7, -0.21), "are not defined; look at '1-2#3'"),
        ((0.1, 1e-12), "the reactance of '1-2#2' is too small beside that of '1-2'"),
    ],
)
def test_reactances_without_a_dc_flow_are_refused_by_name(reactances, words, method):
    (problem,) = problems_of(study(link([line(x_pu) for x_pu in reactances]), method))
    assert words in problem


def test_series_compensation_is_accepted():
    assert result_of(link([line(0.1, 10), line(-0.05, 100)]), **ENUMERATION).value("EPNS") == pytest.approx(40)


def test_a_shifter_is_refused_only_if_no_shedding_helps():
    (problem,) = problems_of(study(link([line(shift_deg=10), line()]), ENUMERATION))
    assert "the 'shift_deg' of '1-2' overloads '1-2' and '1-2#2'" in problem
    relieved_by_the_load = link([line(rating_mva=70, shift_deg=10), line(rating_mva=200)])
    assert result_of(relieved_by_the_load, **ENUMERATION).value("EENS") == 0


def test_no_customers_at_all_are_refused():
    system = link([line()])
    system["buses"][1]["customers"] = 0
    assert "'customers': is 0 at every bus with load" in problems_of(study(system, ENUMERATION))[0]


def test_a_unit_derated_below_its_minimum_matters_only_to_the_optimal_flow():
    system = matpower("case9", units={"change": {"G1": {"capacity_mw": 5}, "G2": {"capacity_mw": 0}}})
    assert result_of(system, **ENUMERATION).value("EPNS") == pytest.approx(315 - 5 - 270)
    problems = problems_of(study(system, {"type": "power-flow", "solver": "dc-opf"}))
    assert any("'minimum_mw' is above 'capacity_mw' for 'G1' and 'G2'" in problem for problem in problems)


def test_crossed_limits_name_both_their_places():
    system = matpower("case9", buses={"change": {"5": {"voltage_max_pu": 0.5}}})
    (problem,) = problems_of(study(system, ENUMERATION))
    assert "case9.m" in problem
    assert "buses.change.5.voltage_max_pu" in problem


@pytest.mark.parametrize(
    ("rule", "apart"), [("proportional", set()), ("priority", {"SAIDI"}), ("cost", {"SAIDI", "EENS"})]
)
def test_a_rule_of_shedding_sets_apart_the_indices_that_it_changes(rule, apart):
    system = triangle()
    for rank, bus in enumerate(system["buses"], 1):
        bus.update(priority=rank, shedding_cost_per_mwh=rank)
    result = result_of(system, **ENUMERATION, shedding=rule)
    assert {index for index in ("LOLE", "LOLF", "EENS", "SAIDI") if result.estimate(index).basis} == apart
