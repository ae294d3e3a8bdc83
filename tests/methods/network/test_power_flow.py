import numpy as np
import pytest
from pypower.api import ppoption, rundcpf, runpf

import gridproof
from gridproof.methods.network import objections
from gridproof.methods.network.solvers.ac import AcNetwork
from gridproof.methods.network.solvers.operation import injections_mva
from tests.networks import loaded, matpower, network, pypower_case, triangle
from tests.support import problems_of, result_of, study

pytestmark = pytest.mark.filterwarnings("ignore::PendingDeprecationWarning", "ignore::RuntimeWarning:pypower")

# MATPOWER's own results: the AC and the DC optimum, the losses, and the lowest voltage with its bus.
CASES = {
    "case9": (5296.687, 5216.027, 4.64102, 0.995631, 9),
    "case14": (8081.525, 7642.592, 13.39327, 1.010000, 3),
    "case24_ieee_rts": (63352.207, 61001.240, 51.24642, 0.977862, 24),
    "case118": (129660.696, 125947.881, 132.86287, 0.943000, 76),
    "case300": (719725.107, 706292.324, 408.31558, 0.928799, 9033),
    "case1354pegase": (74069.355, 73059.670, 1663.46749, 0.981907, 5350),
    "pglib_opf_case118_ieee": (97213.608, 93132.679, 244.14803, 0.953987, 38),
}
QUIET = ppoption(VERBOSE=0, OUT_ALL=0)


def at_buses(result, index, solved):
    return [result.value(index, f"bus/{number:.0f}") for number in solved["bus"][:, 0]]


def flows(result):
    return sorted(each.value for each in result.indices if each.index == "flow")


@pytest.mark.parametrize("name", [pytest.param(name, marks=[pytest.mark.slow] * ("1354" in name)) for name in CASES])
def test_the_flows_and_optima_agree_with_matpower_and_pypower(name):
    ac_cost, dc_cost, losses, lowest, bus = CASES[name]
    scenario = study(matpower(name), {"type": "power-flow"})
    scenario["methods"] |= {
        each: {"type": "power-flow", "system": "s", "solver": each} for each in ("dc", "opf", "dc-opf")
    }
    results = gridproof.run(scenario, workers=1)
    assert results["m"].value("losses") == pytest.approx(losses, abs=1e-4)
    assert results["m"].value("voltage", f"bus/{bus}") == pytest.approx(lowest, abs=1e-6)
    assert results["opf"].value("cost") == pytest.approx(ac_cost, rel=1e-6)
    assert results["dc-opf"].value("cost") == pytest.approx(dc_cost, rel=1e-6)
    for result, solve in ((results["dc"], rundcpf), (results["m"], runpf)):
        solved, _ = solve(pypower_case(name), QUIET)
        assert at_buses(result, "angle", solved) == pytest.approx(solved["bus"][:, 8], abs=1e-6)
        assert flows(result) == pytest.approx(sorted(solved["branch"][:, 13]), abs=1e-5)
    assert at_buses(results["m"], "voltage", solved) == pytest.approx(solved["bus"][:, 7], abs=1e-8)


def test_a_bus_at_its_reactive_limit_lets_its_voltage_go_the_right_way():
    result, case = result_of(matpower("case118"), "power-flow", reactive_limits=True), pypower_case("case118")
    limited = 0
    for bus, _, _, most, least, set_point in case["gen"][case["gen"][:, 0] != 69, :6]:
        voltage, output = (result.value(index, f"bus/{bus:.0f}") for index in ("voltage", "reactive_output"))
        assert least - 1e-5 <= output <= most + 1e-5
        if abs(voltage - set_point) > 1e-9:
            limited += 1
            assert output == pytest.approx(most if voltage < set_point else least, abs=1e-5)
    assert limited == 6
    assert not any("reactive" in warning for warning in result.warnings)


def test_each_island_has_its_own_slack_and_a_dead_one_is_reported():
    system = network(
        [{"id": bus, "voltage_pu": 1, "load_mw": load} for bus, load in zip("ABCDE", (0, 30, 0, 20, 5), strict=True)],
        [{"from": "A", "to": "B", "x_pu": 0.1}, {"from": "C", "to": "D", "x_pu": 0.1}],
        [{"id": "G1", "bus": "A", "capacity_mw": 50}, {"id": "G2", "bus": "C", "capacity_mw": 50}],
    )
    for solver in ("dc", "ac"):
        result = result_of(system, "power-flow", solver=solver)
        assert [result.value("output", f"unit/{unit}") for unit in ("G1", "G2")] == pytest.approx([30, 20])
        assert result.value("angle", "bus/E") is None
        assert result.warnings == ["No unit is connected to bus E, so 5 MW of load is not supplied."]


def test_a_single_bus_needs_no_equations():
    system = network([{"id": 1, "voltage_pu": 1, "load_mw": 5}], [], [{"id": "G", "bus": 1, "capacity_mw": 9}])
    assert [result_of(system, "power-flow", solver=each).value("output", "unit/G") for each in ("ac", "dc")] == [5, 5]


def test_no_convergence_names_the_worst_bus():
    with pytest.raises(gridproof.ComputationError, match=r"does not converge.* at bus 'C'"):
        result_of(triangle(load_scale=20), "power-flow")


@pytest.mark.parametrize(("scale_dispatch", "output_mw"), [(False, 50), (True, 30)])
def test_the_dispatch_follows_the_load_only_if_asked(scale_dispatch, output_mw):
    system = triangle(load_scale=0.5, load_profile={"factors": [1.2, 0.4]}, scale_dispatch=scale_dispatch)
    result = result_of(system, "power-flow", solver="dc")
    assert result.value("output", "unit/G2") == pytest.approx(output_mw)
    assert result.value("output", "unit/G1") == pytest.approx(96 - output_mw)


def test_a_batch_equals_newton_one_by_one_and_flags_what_has_no_solution():
    system = loaded(matpower("case14"))
    network = AcNetwork(system)
    powers = np.column_stack([injections_mva(system, factor) / 100 for factor in (0.5, 1.1, 3.5, 30)])
    voltages, solved = network.equations.solve_many(powers, network.solve(injections_mva(system, 1) / 100))
    assert solved.tolist() == [True, True, True, False]
    for column in range(3):
        assert voltages[:, column] == pytest.approx(network.solve(powers[:, column]), abs=1e-7)


def test_the_sweeps_alone_solve_nearby_cases(monkeypatch):
    system = loaded(matpower("case118"))
    network = AcNetwork(system)
    powers = np.column_stack([injections_mva(system, factor) / 100 for factor in np.linspace(0.95, 1.05, 40)])
    base, last = network.solve(powers[:, 20]), network.solve(powers[:, -1])
    monkeypatch.setattr(network.equations, "newton", None)
    assert network.equations.solve_many(powers, base)[0][:, -1] == pytest.approx(last, abs=1e-7)


def test_a_cost_curve_is_followed_to_its_kink():
    system = triangle(load_scale=0.6)
    system["units"][0] |= {"cost_per_mwh": None, "cost_points": "0 0; 40 400; 140 5400"}
    result = result_of(system, "power-flow", solver="dc-opf")
    assert result.value("output", "unit/G1") == pytest.approx(40, abs=1e-5)
    assert result.value("cost") == pytest.approx(400 + 56 * 30)


def test_an_infeasible_optimal_flow_is_an_error():
    with pytest.raises(gridproof.ComputationError, match="optimal power flow finds no solution"):
        result_of(matpower("case9", load_scale=3), "power-flow", solver="opf")


def test_what_a_solver_lacks_is_named(monkeypatch):
    system = triangle()
    del system["units"][1]["dispatch_mw"], system["buses"][1]["voltage_pu"], system["branches"][0]["x_pu"]
    problems = "\n".join(problems_of(study(system, {"type": "power-flow"})))
    assert all(words in problems for words in ("missing for 'G2'", "bus 'B' need a set-point", "missing for 'AB'"))
    monkeypatch.setattr(objections, "find_spec", lambda name: None)
    assert "extra 'opf'" in "".join(problems_of(study(triangle(), {"type": "power-flow", "solver": "opf"})))


def test_a_second_slack_bus_does_not_bind_an_optimal_flow():
    one, two = triangle(load_scale=0.6), triangle(load_scale=0.6)
    two["buses"][1]["type"] = "slack"
    for system in (one, two):
        assert result_of(system, "power-flow", solver="dc-opf").value("cost") == pytest.approx(960, rel=1e-6)
    assert any("keeping their angles" in each for each in result_of(two, "power-flow").assumptions)
