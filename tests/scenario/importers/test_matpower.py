import numpy as np
import pytest

import gridproof
from gridproof.scenario.importers.matlab import Refused, evaluate
from tests.networks import loaded
from tests.support import problems_of, result_of, study

CASE = """function net = tiny
net.version = '2';  % it's [not] code
net.baseMVA = 10;
net.bus = [  % kW
\t7\t3\t0\t0\t0\t0\t1\t1\t0\t20\t1\t1.1\t0.9;
%\t8\t1\t9\t9\t0\t0\t1\t1\t0\t20\t1\t1.1\t0.9;
\t20\t1\t3000\t600\t0\t0\t1\t1\t0\t20\t1\t1.1\t0.9
\t5, 1, 2*500, 1e2 - 50, 0, 0, 1, 1, -0, 20, ...
\t   1, 1.1, .9;
\t6\t4\t0\t0\t0\t0\t1\t1\t0\t20\t1\t1.1\t0.9;
];
net.gen = [7 0 0 Inf -Inf 1.03 100 1 50 0; 20 1 0 1 -1 1 100 0 5 0];
net.branch = [
\t7\t20\t2\t4\t0\t0\t9\t0\t0\t0\t1\t-360\t360;
\t7\t20\t2\t8\t0\t5\t8\t0\t0\t0\t1\t-360\t360;
\t20\t5\t2\t4\t0\t5\t7\t0\t0\t0\t1\t-30\t30;
\t5\t6\t2\t4\t0\t5\t7\t0\t0\t0\t1\t0\t0;
];
net.gencost = [1 0 0 2 0 0 50 900; 2 0 0 2 30 5 0 0];
net.bus_name = { 'a; b'; 'it''s % here }'; 'c'; 'd' };
%{
net.baseMVA = 1;
%}
[PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD, GS, BS, BUS_AREA, VM, ...
    VA, BASE_KV] = idx_bus;
[F_BUS, T_BUS, BR_R, BR_X] = idx_brch;
volts = net.bus(1, BASE_KV) * 1e3;
net.branch(:, [BR_R BR_X]) = net.branch(:, [BR_R BR_X]) / (volts^2 / (net.baseMVA * 1e6));
net.bus(:, [PD, QD]) = net.bus(:, [PD, QD]) / 1e3;
"""
LAST_LINE = CASE.count("\n")


@pytest.fixture
def case(write):
    def case(text=CASE, source=(), **keys):
        return {
            "type": "network",
            "source": {"format": "matpower", "file": write("tiny.m", text), **dict(source)},
            **keys,
        }

    return case


@pytest.mark.parametrize(
    "saved",
    [CASE.encode(), CASE.replace("\n", "\r\n").encode("utf-16"), CASE.replace("kW", "kW, Liège").encode("cp1252")],
    ids=["plain", "windows", "code page"],
)
def test_a_case_is_read_with_its_arithmetic_and_its_conversions(case, saved):
    system = loaded(case(saved))
    assert system.buses.ids == ("5", "7", "20")
    assert (system.buses.load_mw + 1j * system.buses.load_mvar).tolist() == [1 + 0.05j, 0, 3 + 0.6j]
    assert system.buses.voltage_pu.tolist() == [1, 1.03, 1]
    assert system.branches.ids == ("7-20", "7-20#2", "20-5")
    assert system.branches.x_pu == pytest.approx([0.1, 0.2, 0.1])
    assert system.branches.rating_mva.tolist() == [np.inf, 5, 5]
    assert system.units.ids == ("G1",)
    assert system.units.cost_points == (((0, 0), (50, 900)),)
    assert [note.rpartition(": ")[2] for note in system.notes] == ["the buses 6.", "the branches 5-6.", "the units G2."]


def test_another_rating_can_be_chosen(case):
    assert loaded(case(source={"rating": "B"})).branches.rating_mva.tolist() == [9, 8, 7]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("[1 -2]", [[1, -2]]),
        ("[1 - 2, 1-2 +3]", [[-1, -1, 3]]),
        ("[-2^2 2^-1 2^3^2]", [[-4, 0.5, 64]]),
        ("[1 (2 -1)]'", [[1], [1]]),
        ("[2 4]./[1 2] * sin(acos(0.6))", [[1.6, 1.6]]),
        ("1.5D1", [[15]]),
        ("[1 2; 3 4]; x(end, 1:2) = 2.*x(1, :)", [[1, 2], [2, 4]]),
        ("[1 2; 3 4]; x(1, :) = []", [[3, 4]]),
        ("[1 2]; x = [x; 3 4]", [[1, 2], [3, 4]]),
    ],
)
def test_expressions_mean_what_they_do_in_matlab(source, expected):
    assert evaluate(f"x = {source};", {})[1]["x"].content == pytest.approx(np.array(expected))


@pytest.mark.parametrize(
    "statement",
    [
        "net = scale_load(2, net);",
        "net = 1;",
        "if true, net.baseMVA = 1; end",
        "for k = 1:2",
        "disp('hello')",
        "net.bus(3) = 1;",
        "net.bus(9, 3) = 1;",
        "net.bus(:, 3) = [1 2];",
        "net.bus(:, 3) = net.bus(:, 3) * net.bus(:, 4);",
        "net.bus(net.bus(:, 2) == 1, 3) = 0;",
        "net.bus(1, 3) += 1;",
        "net.gen = [1 2",
        "x = [1 2; 3];",
        "x = 1:1e12;",
        "x = 2i;",
        "end; net.baseMVA = 1;",
        "x = " + "(" * 2000,
    ],
    ids=lambda statement: statement[:30],
)
def test_anything_else_is_refused_with_its_line(case, statement):
    (problem,) = problems_of(study(case(CASE + statement), {"type": "power-flow"}))
    assert problem.startswith(f"tiny.m:{LAST_LINE + 1}: ")


def test_no_cut_or_slip_ends_in_a_traceback():
    random = np.random.default_rng(0)
    refused = 0
    for place in range(0, len(CASE), 3):
        for text in (CASE[:place], CASE[:place] + random.choice(list("[]()':;=,.{} x-")) + CASE[place + 1 :]):
            try:
                evaluate(text, {})
            except Refused:
                refused += 1
    assert refused > 100


def test_a_fault_in_the_data_points_at_its_line(case):
    (problem,) = problems_of(study(case(CASE.replace("\t20\t5\t2", "\t20\t55\t2")), {"type": "power-flow"}))
    assert problem.startswith("tiny.m:16: branches row '20-55', 'to': unknown bus '55'")


def test_tables_are_joined_on_by_id_and_operations_apply_to_the_finished_rows(case, write):
    outages = write("outages.csv", "line;failure_rate_per_yr;mttr_h\n20-5;0,5;10\n7-20;1,5;10\n")
    system = loaded(
        case(
            branches={"file": outages, "columns": {"id": "line"}, "remove": ["7-20"]},
            buses=[{"id": 5, "customers": 10}, {"id": 20, "customers": 30, "load_mw": 4}],
            units={"set": {"forced_outage_rate": 0.1}, "change": {"G2": {"in_service": True}}},
        )
    )
    assert system.branches.ids == ("7-20#2", "20-5")
    assert system.branches.outages.failure_rate_per_h * 8760 == pytest.approx([0, 0.5])
    assert system.buses.load_mw.tolist() == [1, 0, 4]
    assert system.units.outages.unavailability.tolist() == [0.1, 0.1]
    (problem,) = problems_of(study(case(branches=[{"id": "20-55", "rating_mva": 1}]), {"type": "power-flow"}))
    assert "unknown id in the case file '20-55'; did you mean '20-5'?" in problem


def test_dc_lines_are_left_out_with_a_warning_unless_asked_for(case):
    text = CASE + "net.dcline = [7 5 1 2 0 0 0 1.03 1.01 0 10 -9 9 -9 9 0.1 0.05];"
    assert (
        "left out, as MATPOWER does: 1 DC line" in gridproof.load(study(case(text), {"type": "power-flow"})).warnings[0]
    )
    result = result_of(case(text, dc_lines=True), "power-flow")
    assert result.value("voltage", "bus/5") == pytest.approx(1.01)
    assert result.value("output", "unit/G1") == pytest.approx(4 + 0.2 + result.value("losses"))
    assert result_of(case(text, dc_lines=True), "power-flow", solver="dc").value(
        "flow", "branch/20-5"
    ) == pytest.approx(-0.8)
    assert result_of(case(text, dc_lines=True), "power-flow", solver="opf").value("cost") == pytest.approx(
        18 * 4.1, rel=0.02
    )


def test_a_variant_operates_on_the_rows_of_the_case(case):
    variants = {"cut": {"systems": {"s": {"branches": {"remove": ["7-20"]}}}}}
    scenario = gridproof.load(study(case(), {"type": "power-flow"}, variants=variants))
    assert scenario.variants["cut"].systems["s"].system.branches.ids == ("7-20#2", "20-5")


def test_a_joined_figure_keeps_its_rounding(case, write):
    text = "id,Forced outage rate (%),mttf_h,mttr_h\nG1,{},990,10\n"
    system = loaded(case(units=write("u.csv", text.format("1.04"))))
    assert system.units.outages.unavailability == pytest.approx([0.01], rel=1e-12)
    assert (
        "contradicts" in problems_of(study(case(units=write("u.csv", text.format("1.10"))), {"type": "power-flow"}))[0]
    )


def test_rows_in_service_that_a_joined_file_gives_no_outage_data_draw_a_warning(case, write):
    tables = {
        "branches": write("b.csv", "id,forced_outage_rate\n7-20,0.1\n20-5,\n5-6,0\n"),
        "units": write("u.csv", "id,forced_outage_rate\nG1,0.1\n"),
    }
    warnings = gridproof.load(study(case(**tables), {"type": "enumeration", "order": 1})).warnings
    (warning,) = (each for each in warnings if "outage data" in each)
    assert "b.csv has outage data for other rows but none for 7-20#2 and 20-5" in warning


def test_joined_dates_of_commissioning_leave_the_status_of_the_case(case, write):
    dates = write("u.csv", "id,in_service\nG1,1985\nG2,2001-04-01\n")
    dated = gridproof.load(study(case(units=dates), {"type": "power-flow"}))
    assert dated.systems["s"].units.ids == ("G1",)
    assert any("the dates in the column 'in_service' are not used" in each for each in dated.warnings)
