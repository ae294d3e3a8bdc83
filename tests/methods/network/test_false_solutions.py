"""The AC solvers find the operating point behind large phase shifts, and from starts that lead elsewhere."""

import numpy as np
import pytest

import gridproof
from gridproof.methods.network.solvers.ac import AcNetwork, FalseSolution
from gridproof.methods.network.solvers.operation import injections_mva
from tests.networks import loaded, matpower, network
from tests.support import result_of

LIMITS = {"voltage_min_pu": 0.9, "voltage_max_pu": 1.1}
SHIFTS_DEG = [90, -150, 180, 330]


def behind_transformers(shift_deg, angles_deg=(None,) * 4):
    """Two transformers in parallel feed a town, whose unit and a further load lie behind one more."""
    transformer = {"r_pu": 0.005, "x_pu": 0.1, "shift_deg": shift_deg, "rating_mva": 45, "forced_outage_rate": 0.05}
    buses = [
        {"id": 1, "type": "slack", "voltage_pu": 1.02},
        {"id": 2, "load_mw": 50, "load_mvar": 15, "load_sd_mw": 10},
        {"id": 3, "voltage_pu": 1.0, "load_mw": 20, "load_mvar": 5, "load_sd_mw": 4},
        {"id": 4, "load_mw": 5},
    ]
    return network(
        [{**bus, **LIMITS, "angle_deg": angle} for bus, angle in zip(buses, angles_deg, strict=True)],
        [
            {"from": 1, "to": 2, **transformer},
            {"from": 1, "to": 2, **transformer},
            {"from": 2, "to": 3, **transformer, "forced_outage_rate": 0},
            {"from": 4, "to": 3, "r_pu": 0.02, "x_pu": 0.05, "shift_deg": -shift_deg},
        ],
        [
            {"id": "G1", "bus": 1, "capacity_mw": 300, "cost_per_mwh": 10},
            {"id": "G2", "bus": 3, "capacity_mw": 50, "dispatch_mw": 10, "cost_per_mwh": 30, "q_max_mvar": 2},
        ],
    )


def values(result):
    """Those that a shift in a radial network leaves alone."""
    kept = [each for each in result.indices if each.index != "angle" and each.value is not None]
    return {(each.index, each.at, each.statistic): each.value for each in kept}


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("power-flow", {}),
        ("power-flow", {"reactive_limits": True}),
        ("power-flow", {"solver": "opf"}),
        ("probabilistic-flow", {"algorithm": "sampling", "samples": 64, "outages": "branches"}),
        ("probabilistic-flow", {"algorithm": "mixture", "outages": "branches"}),
        ("probabilistic-flow", {"algorithm": "point-estimate", "solver": "opf"}),
        ("continuity", {"outages": "branches"}),
    ],
)
def test_a_shift_only_turns_the_angles_behind_it(method, options):
    expected = values(result_of(behind_transformers(0), method, **options))
    for shift_deg in SHIFTS_DEG if method == "power-flow" else [150]:
        for angles_deg in ([None] * 4, [0] * 4, -shift_deg * np.arange(4) + 40):
            found = values(result_of(behind_transformers(shift_deg, angles_deg), method, **options))
            assert found == pytest.approx(expected, abs=2e-4, rel=1e-5), (shift_deg, angles_deg)


@pytest.mark.parametrize("solver", ["ac", "opf"])
def test_a_slack_far_from_the_other_given_angles_changes_no_flow(solver):
    turned = result_of(behind_transformers(0, [170, 0, 0, 0]), "power-flow", solver=solver)
    assert values(turned) == pytest.approx(
        values(result_of(behind_transformers(0), "power-flow", solver=solver)), abs=2e-4
    )


def line_to_a_load(load_mw, x_pu=(0.5,), **start):
    """Lossless, from 1 pu to a load of unity power factor, through the given reactances in series."""
    buses = [{"id": 0, "voltage_pu": 1}, *({"id": at, **start} for at in range(1, len(x_pu) + 1))]
    buses[-1]["load_mw"] = load_mw
    branches = [{"from": at, "to": at + 1, "x_pu": each} for at, each in enumerate(x_pu)]
    return network(buses, branches, [{"id": "G", "bus": 0, "capacity_mw": 500}])


def roots(load_mw):
    """The upper and the lower voltage behind 0.5 pu, each with its angle: V = cos(angle), sin(2 angle) = 2 x P."""
    angle = np.arcsin(load_mw / 100) / 2
    return [(np.cos(each), -np.degrees(each)) for each in (angle, np.pi / 2 - angle)]


@pytest.mark.parametrize("load_mw", [10, 60, 99.5])
def test_a_stored_solution_of_low_voltage_is_left_for_the_upper_one(load_mw):
    (upper_pu, _), (lower_pu, lower_deg) = roots(load_mw)
    system = line_to_a_load(load_mw, voltage_pu=lower_pu, angle_deg=lower_deg)
    assert result_of(system, "power-flow").value("voltage", "bus/1") == pytest.approx(upper_pu, abs=1e-6)


@pytest.mark.parametrize("x_pu", [(0.5,), (0.6, -0.1), (0.7, -0.3, 0.1)])
def test_the_sign_of_the_jacobian_tells_the_two_solutions_apart_even_with_negative_reactances(x_pu):
    grid = AcNetwork(loaded(line_to_a_load(98, x_pu)))
    upper, lower = (
        1 + np.append(0, np.cumsum(x_pu)) / 0.5 * (size * np.exp(1j * np.radians(angle)) - 1)
        for size, angle in roots(98)
    )
    assert grid.equations.stable(upper) is upper
    with pytest.raises(FalseSolution, match="only an unstable solution"):
        grid.equations.stable(lower)


def test_a_real_network_is_followed_up_to_its_greatest_load():
    system = loaded(matpower("case14"))
    grid = AcNetwork(system)
    power = injections_mva(system, 4.0) / 100
    voltage = grid.solve(power)
    assert grid.lowest_pu(voltage) < 0.75
    assert voltage == pytest.approx(grid.equations.newton(power, grid.given_voltage()))


def test_a_true_solution_of_very_low_voltage_draws_a_warning():
    system = line_to_a_load(1)
    system["branches"][0]["tap"] = 2
    (warning,) = result_of(system, "power-flow").warnings
    assert "falls to 0.5 pu (bus 1)" in warning


def test_slack_buses_whose_angles_ignore_a_shift_give_no_result():
    system = behind_transformers(75)
    system["buses"][2]["type"] = "slack"
    system["branches"][0]["shift_deg"] = system["branches"][1]["shift_deg"] = 0
    system["branches"][2]["shift_deg"] = 150
    with pytest.raises(gridproof.ComputationError, match="angle of a slack bus"):
        result_of(system, "power-flow")
