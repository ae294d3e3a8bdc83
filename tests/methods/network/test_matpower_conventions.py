"""Dispatchable loads, DC lines, cases of version 1 and whole turns."""

import pytest
from pypower.api import ppoption, runopf, runpf

import gridproof
from tests.cases import branch, bus, case_system, case_text, dcline, for_pypower, gen, price
from tests.support import corrections_of, result_of, study

pytestmark = pytest.mark.filterwarnings("ignore::PendingDeprecationWarning", "ignore::RuntimeWarning:pypower")

QUIET = ppoption(VERBOSE=0, OUT_ALL=0)
LISTED = {"type": "enumeration", "order": 2}


def flow(solver, **matrices):
    return result_of(case_system(case_text(**matrices), dc_lines=True), "power-flow", solver=solver)


def with_dispatchable_load(qmin, qmax):
    return {
        "bus": [bus(1, 3, vmax=1.02), bus(2, pd=10, qd=3)],
        "gen": [gen(1), gen(2, pmax=0, pmin=-100, qmin=qmin, qmax=qmax)],
        "branch": [branch(1, 2, r=0.02, rate_a=90)],
        "gencost": [price(10)[:6], price(50)[:6]],
    }


@pytest.mark.parametrize(("qmin", "qmax"), [(-75, 0), (0, 40), (0, 0)])
def test_a_dispatchable_load_keeps_its_power_factor_as_in_pypower(qmin, qmax):
    matrices = with_dispatchable_load(qmin, qmax)
    result, solved = flow("opf", **matrices), runopf(for_pypower(**matrices), QUIET)
    assert solved["success"]
    assert result.value("cost") == pytest.approx(solved["f"], rel=1e-5)
    assert result.value("reactive_output", "bus/2") == pytest.approx(
        result.value("output", "unit/G2") * (qmin + qmax) / -100, abs=1e-5
    )


def test_a_dispatchable_load_without_a_power_factor_draws_a_warning():
    assert "G2 holds no power factor" in flow("opf", **with_dispatchable_load(-75, 10)).warnings[0]


def test_a_dispatchable_load_that_is_out_draws_no_reactive_power():
    units = [{"id": "G2", "forced_outage_rate": 0.5}]
    system = case_system(case_text(**with_dispatchable_load(-75, 0)), units=units)
    uncertain = result_of(system, "probabilistic-flow", solver="opf", outages="units", algorithm="quadrature")
    without = result_of({**system, "units": {"remove": ["G2"]}}, "power-flow", solver="opf").value("cost")
    with_it = result_of(system, "power-flow", solver="opf").value("cost")
    assert uncertain.value("cost") == pytest.approx((with_it + without) / 2, rel=1e-6)


def behind_dc_lines(pf=25, type=3, **link):
    """The island of buses 2 and 3 is fed over two DC lines in a row."""
    return {
        "bus": [bus(1, 3), bus(2, type), bus(3, pd=25, qd=8), bus(4)],
        "gen": [gen(1)],
        "branch": [branch(2, 3, r=0.05)],
        "gencost": [price(10)],
        "dcline": [dcline(1, 4, pf=pf), dcline(4, 2, pf=pf, vt=1.03, **link)],
    }


@pytest.mark.parametrize("type", [1, 3])
def test_an_island_behind_dc_lines_is_solved_with_its_converter_as_the_slack(type):
    island = {"bus": [bus(1, 3), bus(2, pd=25, qd=8)], "gen": [gen(1, vg=1.03)], "branch": [branch(1, 2, r=0.05)]}
    solved, _ = runpf(for_pypower(**island), QUIET)
    sent_mw = solved["gen"][0, 1]
    result = flow("ac", **behind_dc_lines(type=type))
    assert result.value("voltage", "bus/3") == pytest.approx(solved["bus"][1, 7])
    assert result.value("output", "unit/G1") == pytest.approx(25)
    (warning,) = result.warnings
    assert f"bus 2 feeds in {sent_mw - 25:.3f}" in warning
    assert flow("ac", **behind_dc_lines(sent_mw, type)).warnings == []
    assert flow("dc-opf", **behind_dc_lines(0, type, loss0=1)).value("cost") == pytest.approx(260)
    assert flow("opf", **behind_dc_lines(0, type)).value("cost") == pytest.approx(253, abs=1)


@pytest.mark.parametrize("method", [{"type": "continuity"}, {"type": "probabilistic-flow", "algorithm": "mixture"}])
def test_methods_of_many_states_say_that_such_an_island_is_apart(method):
    warnings = result_of(case_system(case_text(**behind_dc_lines()), dc_lines=True), **method).warnings
    assert any("balances an island without a unit" in warning for warning in warnings)
    assert not any("not supplied" in warning for warning in warnings)


def test_a_dc_line_between_islands_without_units_supplies_neither():
    matrices = behind_dc_lines()
    matrices["dcline"].pop(0)
    assert "25 MW of load is not supplied" in flow("dc", **matrices).warnings[0]


def exchange(**link):
    """The cheap unit lies behind the DC line, at its to end."""
    return {
        "bus": [bus(1, 3, pd=100), bus(2, 3)],
        "gen": [gen(1), gen(2)],
        "branch": [],
        "gencost": [price(50), price(10)],
        "dcline": [dcline(1, 2, **link)],
    }


def test_a_negative_limit_holds_at_the_to_end_and_a_loss_that_can_be_negative_is_named():
    result = flow("dc-opf", **exchange(pmin=-50, loss0=1, loss1=0.1))
    assert result.value("output", "unit/G2") == pytest.approx(50, abs=1e-5)
    assert "can make 4.44444 MW out of nothing" in result.warnings[0]
    assert flow("dc", **exchange(pf=20, pmin=-50, loss1=0.1, pmax=30)).warnings == [
        "Outside its range of output: unit G2."
    ]


@pytest.mark.parametrize(
    ("cost", "expected"),
    [([2, 0, 0, 2, -5, 0], 60 * 15 + 40 * 50), ([1, 0, 0, 3, -60, 3000, -20, 0, 0, 0], 20 * 10 + 80 * 50)],
)
def test_the_cost_of_a_dc_line_counts_in_an_optimal_flow(cost, expected):
    assert flow("dc-opf", **exchange(pmin=-60), dclinecost=[cost]).value("cost") == pytest.approx(expected, rel=1e-6)


def test_the_last_converter_in_the_file_holds_the_voltage_whatever_its_id():
    matrices = {"bus": [bus(1, 3), bus(2), bus(3, pd=9)], "gen": [gen(1)], "branch": [branch(1, 2), branch(2, 3)]}
    for links, expected in (
        ([dcline(1, 3, vt=0.97), dcline(2, 3, vt=1.02)], 1.02),
        ([dcline(2, 3, vt=1.02), dcline(1, 3, vt=0.97)], 0.97),
        ([dcline(1, 3, vt=0.97), dcline(3, 2, vf=1.02)], 0.97),
    ):
        assert flow("ac", **matrices, dcline=links).value("voltage", "bus/3") == pytest.approx(expected)


def test_connectivity_takes_a_dc_line_as_a_path_both_ways():
    matrices = {**exchange(pmax=1), "gen": [gen(2)], "gencost": []}
    system = case_system(case_text(**matrices), dc_lines=True, units={"set": {"forced_outage_rate": 0.1}})
    assert result_of(system, **LISTED, analysis="connectivity").value("LOLP") == pytest.approx(0.1)


def solved_case(version, unit_columns):
    return case_text(
        version,
        bus=[bus(1, 3), bus(2, 2, pd=100)],
        gen=[gen(1)[:unit_columns], gen(2)[:unit_columns]],
        branch=[[*branch(1, 2)[:11], -20, 0.2, 20, 0.2]],
        gencost=[price(10), price(50)],
    )


@pytest.mark.parametrize(
    ("version", "unit_columns", "is_limited"), [("1", 10, False), (None, 14, False), (None, 21, True), ("2", 10, True)]
)
def test_columns_12_and_13_are_angle_limits_only_in_version_2(version, unit_columns, is_limited):
    scenario = study(case_system(solved_case(version, unit_columns)), {"type": "power-flow", "solver": "dc-opf"})
    assert gridproof.run(scenario, workers=1)["m"].value("cost") == pytest.approx(4860.374 if is_limited else 1000)
    assert corrections_of(scenario, "networks") == (set() if is_limited else {"matpower-version-1"})
    assert bool(gridproof.load(scenario).warnings) == (version is None and not is_limited)


def test_version_1_may_name_its_matrices_as_it_likes():
    text = solved_case(None, 10).replace("mpc.", "my_").replace("mpc", "[my_baseMVA, my_bus, my_gen, my_branch, a, c]")
    system = case_system(text.replace("my_gencost", "c"))
    assert result_of(system, "power-flow", solver="dc-opf").value("cost") == pytest.approx(1000)


def in_a_loop(*shifts_deg):
    ends = [(1, 2), (2, 3), (1, 3)]
    branches = [branch(*each, shift=shift, rate_a=50) for each, shift in zip(ends, shifts_deg, strict=True)]
    return case_system(
        case_text(bus=[bus(1, 3), bus(2), bus(3, pd=60)], gen=[gen(1)], branch=branches, gencost=[price(10)])
    )


@pytest.mark.parametrize("shifts_deg", [(330, 0, -30), (150, 150, -60), (180, 0, -180), (360, 0, 0)])
def test_shifts_that_add_up_to_a_whole_turn_drive_no_flow(shifts_deg):
    system = in_a_loop(*shifts_deg)
    for solver in ("dc", "dc-opf", "ac", "opf"):
        assert result_of(system, "power-flow", solver=solver).value("flow", "branch/1-3") == pytest.approx(40, abs=0.1)
    assert result_of(system, **LISTED).value("EENS") == 0
    assert corrections_of(study(system, LISTED), "networks") == {"shifts-of-whole-turns"}
    assert corrections_of(study(in_a_loop(150, 0, 150), LISTED), "networks") == set()
