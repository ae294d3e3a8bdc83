"""A faulty value in a case file stops only the methods that need it."""

from math import inf, nan

import pytest

import gridproof
from tests.cases import branch, bus, case_system, case_text, dcline, gen, price
from tests.support import problems_of, result_of, study

METHODS = {
    "paths": {"type": "enumeration", "order": 1, "analysis": "connectivity"},
    "shedding": {"type": "enumeration", "order": 1},
    "dc": {"type": "power-flow", "solver": "dc"},
    "ac": {"type": "power-flow"},
    "limits": {"type": "power-flow", "reactive_limits": True},
    "dc-opf": {"type": "power-flow", "solver": "dc-opf"},
    "opf": {"type": "power-flow", "solver": "opf"},
    "uncertain": {"type": "probabilistic-flow", "algorithm": "mixture"},
    "continuity": {"type": "continuity"},
}
OPTIMAL = {"dc-opf", "opf"}
GIVEN_AC = {"ac", "limits", "uncertain", "continuity"}
ALL_FLOWS = set(METHODS) - {"paths"}


def text(slack=(), load=(), unit=(), line=(), link=(), cost=None, **others):
    """The keys change the slack bus, the load's bus, the second unit, the first branch and the DC line."""
    matrices = {
        "bus": [bus(1, 3, **dict(slack)), bus(2, 2), bus(3, **{"pd": 100, **dict(load)})],
        "gen": [gen(1), gen(2, **{"pg": 20, **dict(unit)})],
        "branch": [branch(1, 2, **dict(line)), branch(2, 3, rate_a=200)],
        "gencost": [price(10), cost or price(20)],
        "dcline": [dcline(1, 2, **dict(link))],
    }
    return case_text(**matrices | others)


def refusing(system):
    methods = {id: {"system": "s", **method} for id, method in METHODS.items()}
    try:
        gridproof.load(study(system, METHODS["paths"], methods=methods))
    except gridproof.ScenarioError as error:
        messages = [problem.message for problem in error.problems]
        assert all("grid.m:" in message for message in messages), messages
        return {message.split("'")[1] for message in messages}
    return set()


@pytest.mark.parametrize(
    ("changes", "needed_by"),
    [
        ({"load": {"area": nan, "kv": nan, "zone": nan}, "unit": {"mbase": nan}, "line": {"rate_b": nan}}, set()),
        ({"load": {"vm": nan, "va": nan}, "unit": {"qg": nan}, "link": {"pt": nan, "qf": nan}}, set()),
        ({"load": {"vm": 110}}, set()),
        ({"load": {"pd": nan}}, set(METHODS)),
        ({"load": {"qd": inf}}, GIVEN_AC | {"opf"}),
        ({"load": {"vmin": 1.2}}, {"opf"}),
        ({"load": {"vmax": nan}}, {"opf"}),
        ({"slack": {"va": nan}}, ALL_FLOWS - {"shedding"}),
        ({"unit": {"pg": nan}}, GIVEN_AC | {"dc"}),
        ({"unit": {"qmin": 5, "qmax": -5}}, {"limits", "opf"}),
        ({"unit": {"pmin": nan}}, OPTIMAL),
        ({"unit": {"pmax": nan}}, OPTIMAL | {"paths", "shedding"}),
        ({"unit": {"pmax": -5}}, OPTIMAL),
        ({"unit": {"status": 0, "pg": nan, "pmax": nan, "qmin": 999}, "cost": [7] * 8}, set()),
        ({"line": {"r": nan}}, GIVEN_AC | {"opf"}),
        ({"line": {"tap": -1}}, ALL_FLOWS),
        ({"line": {"rate_a": -1}}, OPTIMAL | {"shedding", "continuity"}),
        ({"line": {"angmin": 30, "angmax": -30}}, OPTIMAL),
        ({"link": {"vf": 0}}, GIVEN_AC),
        ({"link": {"pmin": 200}}, OPTIMAL | {"shedding"}),
        ({"cost": [1, 0, 0, 2, 0, 0, 0, 0]}, OPTIMAL),
        ({"cost": [1, 0, 0, 2, 0, 0, 0, 0], "unit": {"pmax": 0, "pg": 0}}, set()),
        ({"cost": [2, nan, nan, 2, 20, 0, nan, nan]}, set()),
        ({"cost": [2, 0, 0, 2, nan, 0, 0, 0]}, OPTIMAL),
        ({"cost": [3, 0, 0, inf, 0, 0, 0, 0]}, OPTIMAL),
        ({"gencost": [price(10)]}, OPTIMAL),
        ({"gencost": [[2, 0, 0], [2, 0, 0]]}, OPTIMAL),
        ({"dclinecost": [[9] * 6]}, OPTIMAL),
        ({"more": "mpc.gencost = repmat([2 0 0 2 1 0], 2, 1);"}, OPTIMAL),
        ({"more": "mpc.gen_name{2} = 'b';\nmpc.tags = {{1}, {2}};\nmpc.reserves.cost = zeros(2, 1);"}, set()),
    ],
    ids=lambda value: str(sorted(value) if isinstance(value, set) else value),
)
def test_only_the_methods_that_need_a_faulty_value_refuse_it(changes, needed_by):
    assert refusing(case_system(text(**changes), dc_lines=True)) == needed_by


def test_rows_that_are_out_of_service_and_dc_lines_that_are_left_out_may_hold_anything():
    branches = [branch(1, 2), branch(2, 3), branch(3, 3, status=0), branch(3, 99, x=nan, status=0)]
    assert refusing(case_system(text(unit={"status": 0}, branch=branches, dcline=[[nan, 1]]))) == set()


def test_costs_beyond_the_reader_stop_only_the_optimal_flows_in_version_1_too():
    returned = "[baseMVA, bus, gen, branch, areas, gencost]"
    version_1 = text(more="areas = ones(1, 2);\ngencost = repmat([2 0 0 2 1 0], 2, 1);").replace("mpc.", "")
    assert refusing(case_system(version_1.replace("mpc", returned))) == OPTIMAL


def test_a_refusal_names_the_line_and_its_advice_works():
    faulty = text(unit={"qmin": 250})
    (problem,) = problems_of(study(case_system(faulty), METHODS["opf"]))
    assert "grid.m:11: 'q_min_mvar' of unit G2 is above its 'q_max_mvar'" in problem
    for mended in ({"q_min_mvar": -9}, {"q_max_mvar": 260}, {"q_min_mvar": None}):
        assert refusing(case_system(faulty, units={"change": {"G2": mended}})) == set()
    assert refusing(case_system(faulty, units={"remove": ["G2"]})) == set()
    assert refusing(case_system(text(load={"pd": nan}), buses=[{"id": 3, "load_mw": 5}])) == set()
    assert refusing(case_system(text(cost=[9] * 8), units={"set": {"cost_per_mwh": 5}})) == set()


def test_a_faulty_value_counts_once_its_row_is_switched_on():
    system = case_system(text(unit={"status": 0, "pmax": nan}), units={"change": {"G2": {"in_service": True}}})
    assert refusing(system) == OPTIMAL | {"paths", "shedding"}


def test_a_power_flow_says_which_limits_it_could_not_check():
    result = result_of(case_system(text(unit={"pmax": nan}, load={"vmin": 1.2})), "power-flow")
    assert result.value("flow", "branch/1-2") == pytest.approx(80)
    assert [warning.split("'")[1] for warning in result.warnings] == ["capacity_mw", "voltage_min_pu"]


@pytest.mark.parametrize("statement", ["mpc.bus = f(1);", "mpc.x = [1 2\nmpc.baseMVA = 1;]", "mpc.x = f(1"])
def test_no_statement_is_passed_over_that_may_change_the_network(statement):
    (problem,) = problems_of(study(case_system(text(more=statement)), METHODS["dc"]))
    assert problem.startswith("grid.m:")


def test_units_at_an_isolated_bus_are_left_out_with_their_capacity():
    system = case_system(text(dcline=[], bus=[bus(1, 3, pd=5), bus(2, 4), bus(3, 4)]))
    (warning,) = gridproof.load(study(system, METHODS["shedding"])).warnings
    assert "300 MW of units are left out" in warning


def test_units_that_the_snapshot_has_off_are_named_with_their_capacity_until_the_scenario_decides():
    def warnings(method="shedding", **keys):
        result = gridproof.run(study(case_system(text(unit={"status": 0}), **keys), METHODS[method]), workers=1)["m"]
        return [warning for warning in result.warnings if "switched off" in warning]

    assert "300 MW of units (G2) are switched off" in warnings()[0]
    assert warnings("ac") == []
    assert warnings(units={"set": {"in_service": True}}) == []
    assert warnings(units={"change": {"G2": {"in_service": False}}}) == []
