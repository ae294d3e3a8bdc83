"""Sections between the same two nodes, as the phases of a bank or as redundant branches."""

import pytest
from pytest import approx

import gridproof
from gridproof.systems.summaries import summary_of
from tests.methods.log.logs import table
from tests.support import assert_within_std_errors, problems_of, result_of, study

METHOD = {"type": "failure-effects"}
SWITCH = {"id": "SW", "type": "switch", "section": "b", "end": "to", "switching_h": 1}


def pair(kind, first=(), second=(), devices=(), **keys):
    """S -1- A =a,b= B, with section b written backwards."""
    return {
        "type": "feeder",
        "sources": ["S"],
        "sections": [
            {"id": "1", "from": "S", "to": "A"},
            {"id": "a", "from": "A", "to": "B", "failure_rate_per_yr": 0.5, "mttr_h": 200, "parallel": kind}
            | dict(first),
            {"id": "b", "from": "B", "to": "A", "failure_rate_per_yr": 0.4, "mttr_h": 100, "parallel": kind}
            | dict(second),
        ],
        "devices": [{"id": "CB", "type": "breaker", "section": "1", "end": "from", "switching_h": 1}, *devices],
        "load_points": [{"id": node, "node": node, "customers": 1, "average_kw": 10} for node in "AB"],
        **keys,
    }


def suffered(system, node="B"):
    result = result_of(system, "failure-effects")
    return [result.value(index, f"load_point/{node}") for index in ("SAIFI", "SAIDI")]


def warnings_of(system):
    return gridproof.load(study(system, METHOD)).warnings


def test_every_outage_of_a_phase_is_one_of_the_bank_with_its_own_duration():
    system = pair("Phases", second={"temporary_rate_per_yr": 2, "planned_rate_per_yr": 1, "planned_h": 3})
    assert suffered(system) == approx([0.9 + 2, 140 + 2])
    result = result_of(system, "failure-effects")
    assert result.value("SAIDI_PLANNED") == approx(3)
    assert table(result, "contributions")["section b"][0] == "1, A to B"


def test_redundant_sections_give_what_the_same_branches_give_as_a_scheme():
    system = pair("redundant")
    assert suffered(system) == approx([0.5 * 0.4 * 300 / 8760, 100 * 40 / 8760])
    third = {"id": "c", "from": "A", "to": "B", "failure_rate_per_yr": 2, "mttr_h": 30, "parallel": "redundant"}
    system["sections"].append(third)
    branches = [{key: value for key, value in each.items() if key != "parallel"} for each in system["sections"]]
    scheme = {"type": "scheme", "sources": ["S"], "components": branches, "load_points": [{"id": "B", "node": "B"}]}
    cuts = result_of(scheme, "cut-sets")
    assert suffered(system) == approx([cuts.value("SAIFI"), cuts.value("SAIDI")], rel=1e-12)


def test_the_overlap_of_redundant_sections_is_simulated_as_exponential():
    often = {"failure_rate_per_yr": 20, "mttr_h": 20, "repair_distribution": "fixed"}
    result = result_of(pair("redundant", often, often), "sequential", years=5000, statistics={"SAIDI": ["sd"]})
    rate = 20 * 20 * 40 / 8760
    assert_within_std_errors(result.estimate("SAIDI"), rate * 10)
    assert_within_std_errors(result.estimate("SAIDI", statistic="sd"), (rate * 2 * 10**2) ** 0.5)


def test_a_redundant_group_follows_spares_and_components_and_is_perfect_with_one_perfect_member():
    typed = {"failure_rate_per_yr": None, "mttr_h": None, "component": "transformer"}
    components = [{"id": "transformer", "failure_rate_per_yr": 0.5, "mttr_h": 200, "replacement_h": 10}]
    system = pair("redundant", typed, typed, components=components, restoration="replacement")
    assert suffered(system)[1] == approx(5 * 5 / 8760)
    loaded = gridproof.load(study(system, METHOD))
    summary = summary_of(loaded.systems["s"])
    assert not loaded.warnings
    assert table(summary, "components")["transformer"][0] == 2
    assert table(summary, "parallel")["a + b"] == ["all out at once", approx(5 / 8760), 5]
    assert suffered(pair("redundant", {"failure_rate_per_yr": 0, "mttr_h": 0})) == [0, 0]


def test_a_device_on_one_member_acts_on_all_at_its_own_end():
    assert suffered(pair("phases", devices=[SWITCH]), "A") == approx([0.9, 0.9])
    assert suffered(pair("phases", devices=[{**SWITCH, "end": "from"}]), "A") == approx([0.9, 140])


def test_the_feeder_may_be_named_on_any_member():
    assert gridproof.load(study(pair("phases", second={"feeder": "far"}), METHOD)).systems["s"].feeders == ("1", "far")


def test_what_the_formula_for_redundant_sections_leaves_out_or_overstates_draws_a_warning():
    system = pair("redundant", {"temporary_rate_per_yr": 3}, {"planned_rate_per_yr": 1, "planned_h": 8})
    (warning,) = warnings_of(system)
    assert "leave out the temporary faults and planned work of the redundant sections 'a' and 'b'" in warning
    assert "'scheme'" in warning
    assert suffered(system) == suffered(pair("redundant"))
    (warning,) = warnings_of(pair("redundant", {"failure_rate_per_yr": 10}))
    assert "up to 23 % of the time" in warning


@pytest.mark.parametrize(
    ("system", "message"),
    [
        (pair(None), "which join the same two nodes; give all of them 'parallel: phases'"),
        (pair("phases", {"parallel": "redundant"}), "but differ in this field"),
        (pair("phases", {"parallel": None}), "but differ in this field"),
        (pair("phases", second={"from": "C", "parallel": None}), "no other section joins 'A' and 'B'"),
        (pair("phase"), "did you mean 'phases'?"),
        (pair("phases", {"feeder": "x"}, {"feeder": "y"}), "on the feeders 'x' and 'y'"),
        (pair("phases", devices=[SWITCH, {**SWITCH, "id": "SW2", "section": "a"}]), "keep them on one"),
        (pair("redundant", {"failure_rate_per_yr": 50}), "a year has 8760 h"),
        (pair("redundant", {"mttr_h": 0}), "must be above 0"),
        (pair("redundant", {"from": "X"}, {"to": "X"}), "no source reaches"),
    ],
)
def test_a_faulty_group_is_refused(system, message):
    problems = problems_of(study(system, METHOD))
    assert problems and all(message in problem for problem in problems)


@pytest.mark.parametrize(("count", "warns"), [(1, False), (2, True)])
def test_another_tools_column_that_counts_circuits_is_passed_over(write, count, warns):
    path = write("s.csv", f"id,from,to,failure_rate_per_yr,mttr_h,parallel\n1,S,A,1,4,1\n2,A,B,1,4,{count}\n")
    system = pair(None, sections=path)
    assert suffered(system) == approx([2, 8])
    assert ["column 'parallel' is not used" in each for each in warnings_of(system)] == ([True] if warns else [])


def test_a_file_gives_the_groups_in_any_order_of_its_rows(write):
    rows = ["1,S,A,0,0,", "a,A,B,0.5,200,redundant", "b,B,A,0.4,100,Redundant"]
    for order in (rows, rows[::-1]):
        path = write("s.csv", "\n".join(["id,from,to,failure_rate_per_yr,mttr_h,parallel", *order]))
        assert suffered(pair(None, sections=path)) == suffered(pair("redundant"))
