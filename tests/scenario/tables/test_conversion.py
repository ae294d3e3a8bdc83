import pytest
import yaml

import gridproof
from tests.scenario.systems.test_log import read as read_log
from tests.scenario.tables.test_reading import read, scenario, workbook
from tests.support import generation, problems_of, study, system_of

approx = pytest.approx


@pytest.mark.parametrize(
    ("header", "cell"), [("Capacity (kW)", "1500"), ("capacity_kw", "1500"), ("Capacity [GW]", "0.0015")]
)
def test_a_field_in_another_unit_is_found_and_converted(write, header, cell):
    assert read(write("u.csv", f"id,{header}\nG,{cell}\n")) == {"G": (1.5, 0)}


def test_a_named_column_is_converted_by_its_header_and_the_report_says_so(write):
    table = {"file": write("u.csv", "id,Net (kW)\nG,1500\n"), "columns": {"capacity_mw": "Net (kW)"}}
    assert read(table) == {"G": (1.5, 0)}
    assert "'Net (kW)' converted from kW" in gridproof.load(scenario(table)).readings[0].how


@pytest.mark.parametrize("field", ["count", "capacity_mw"])
@pytest.mark.parametrize(
    ("header", "is_scaled"),
    [
        ("Size (thousands)", True),
        ("Size ('000)", True),
        ("Size (x1000)", True),
        ("Site 1000", False),
        ("Camion", False),
    ],
)
def test_thousands_of_no_unit_draw_a_warning(write, field, header, is_scaled):
    other = "capacity_mw" if field == "count" else "count"
    table = {"file": write("u.csv", f"id,{other},{header}\nG,2,3\n"), "columns": {field: header}}
    assert any("may be in thousands" in each for each in gridproof.load(scenario(table)).warnings) == is_scaled


def test_the_column_in_the_unit_of_the_field_wins(write):
    assert read(write("u.csv", "id,capacity_kw,capacity_mw\nG,1,2\n")) == {"G": (2, 0)}


def test_reactive_power_and_a_year_are_never_taken_for_another_field(write):
    file = write("u.csv", "id,capacity_kvar,capacity_kw,mttf_year\nG,7,1000,1999\n")
    assert read(file) == {"G": (1, 0)}


def test_what_the_scenario_types_is_not_converted(write):
    operations = {"change": {"B": {"capacity_mw": 7}}, "add": [{"id": "C", "capacity_mw": 8}]}
    table = {"file": write("u.csv", "id,capacity_kw\nA,1000\nB,2000\n"), **operations}
    assert read(table) == {"A": (1, 0), "B": (7, 0), "C": (8, 0)}


@pytest.mark.parametrize("cells", [("0,5", "12"), ("0,5%", "12 %")])
def test_per_cents_are_read_under_their_header(write, cells):
    file = write("u.csv", "id;capacity_mw;Forced outage rate (%)\nA;1;{}\nB;1;{}\n".format(*cells))
    assert read(file) == {"A": (1, 0.005), "B": (1, 0.12)}


@pytest.mark.parametrize(("unit", "share"), [("%", 0.0005), ("fraction", 0.05)])
def test_small_numbers_under_a_per_cent_header_must_be_settled(unit, share):
    file = workbook("u.xlsx", units=[["id", "capacity_mw", "Forced outage rate (%)"], ["G", 1, 0.05]])
    (problem,) = problems_of(scenario(file))
    assert 'may be in % or in fraction; settle it with measured_in: {forced_outage_rate: "%"}' in problem
    assert read({"file": file, "measured_in": {"forced_outage_rate": unit}})["G"] == approx((1, share))


@pytest.mark.parametrize(
    ("columns", "cells"),
    [
        ({"mttr_h": "Repair (min)", "mttf_h": "Up (days)"}, "360,2.25"),
        ({"mttr_h": "Repair hours", "failure_rate_per_yr": "Failures / h"}, f"6,{1 / 54}"),
        ({"mttr_h": "hours_per_day", "failure_rate_per_h": "failures_per_year"}, f"6,{8760 / 54}"),
    ],
)
def test_times_and_rates_are_converted(write, columns, cells):
    file = write("u.csv", f"id,capacity_mw,{','.join(columns.values())}\nG,1,{cells}\n")
    assert read({"file": file, "columns": columns})["G"] == approx((1, 0.1))


def test_a_word_that_may_be_no_unit_must_be_settled(write):
    table = {"file": write("u.csv", "id,capacity_mw,mttf_h,mttr_min\nG,1,9,60\n"), "columns": {"mttr_h": "mttr_min"}}
    assert "column 'mttr_min' may be in min or in h" in problems_of(scenario(table))[0]
    assert read({**table, "measured_in": {"mttr_h": "min"}})["G"] == approx((1, 0.1))


def test_the_rounding_of_a_converted_figure_is_converted_too(write):
    text = "id,capacity_mw,mttf_h,mttr_h,forced_outage_rate_%\nG,1,900.0,100.0,{}\n"
    assert read(write("u.csv", text.format("10.0")))["G"] == approx((1, 0.1))
    assert "contradicts" in problems_of(scenario(write("u.csv", text.format("10.3"))))[0]


@pytest.mark.parametrize(
    ("declared", "words"),
    [
        ({"capacity_mw": "min"}, "cannot be converted from 'min'; expected 'W', 'kW'"),
        ({"mttr_h": "h"}, "gives no field"),
    ],
)
def test_a_declared_unit_must_fit(write, declared, words):
    (problem,) = problems_of(scenario({"file": write("u.csv", "capacity_mw\n1\n"), "measured_in": declared}))
    assert words in problem


@pytest.mark.parametrize("keys", [{"column": "Load (kW)"}, {"column": "Load", "measured_in": "kW", "time_column": "t"}])
def test_a_series_is_converted(write, keys):
    file = write("l.csv", "t,Load (kW),Load\n2030-01-01 00:00,500,500\n2030-01-01 01:00,250,250\n")
    assert system_of(generation(load={"series_mw": {"file": file, **keys}})).load.load_mw.tolist() == [0.5, 0.25]


def test_time_stamps_that_are_not_used_draw_a_warning(write):
    series = {"file": write("l.csv", "When,mw\n01.01.2030 00:00,5\n01.01.2030 00:15,6\n"), "column": "mw"}
    untimed, timed = (
        gridproof.load(study(generation(load={"series_mw": each}), {"type": "convolution"}))
        for each in (series, {**series, "time_column": "When"})
    )
    assert "Write time_column: When." in untimed.warnings[0]
    assert (timed.warnings, timed.systems["s"].period_h) == ([], 0.5)


@pytest.mark.parametrize(("where", "kept"), [({"capacity_mw": 1.5}, "A"), ({"Capacity (kW)": "1,5"}, "B")])
def test_where_takes_a_field_in_its_unit_and_a_header_as_written(write, where, kept):
    assert list(read({"file": write("u.csv", "id;Capacity (kW)\nA;1500\nB;1,5\n"), "where": where})) == [kept]


def test_a_row_of_totals_does_not_make_fractions_per_cents(write):
    file = write("u.csv", "id,capacity_mw,Availability (%)\nA,1,0.9\nB,1,0.8\nTotal,2,1.7\n")
    assert "may be in % or in fraction" in problems_of(scenario({"file": file, "remove": ["Total"]}))[0]


def test_factors_a_little_above_one_under_a_per_cent_header_must_be_settled():
    file = workbook("f.xlsx", load=[["Load (%)"], [0.9], [1.05]])
    network = {
        "type": "network",
        "buses": [{"id": 1, "load_mw": 1}, {"id": 2}],
        "branches": [{"from": 1, "to": 2, "x_pu": 0.1}],
        "units": [{"id": "G", "bus": 2, "capacity_mw": 5}],
        "load_profile": {"factors": {"file": file, "column": "Load (%)"}},
    }
    assert "may be in % or in fraction" in "".join(problems_of(study(network, {"type": "enumeration"})))


def test_energy_is_taken_for_power_only_when_that_is_declared(write):
    series = {"file": write("l.csv", "Load (kWh)\n500\n250\n"), "column": "Load (kWh)"}
    (problem,) = problems_of(study(generation(load={"series_mw": series}), {"type": "convolution"}))
    assert "seems to be in 'kWh'" in problem
    assert system_of(generation(load={"series_mw": {**series, "measured_in": "kW"}})).load.load_mw.tolist() == [
        0.5,
        0.25,
    ]


def test_a_limit_that_a_converted_cell_breaks_names_both_units(write):
    (problem,) = problems_of(scenario(write("u.csv", "id,capacity_mw,Availability (%)\nA,1,120\n")))
    assert problem.endswith("must be at most 1, not 120 (the limit is in fraction, and the file in %)")


@pytest.mark.parametrize(
    ("header", "cell"), [("Duration (h:min:s)", "1:30:00"), ("Duration (s)", "5400"), ("Duration (s)", "1:30:00")]
)
def test_a_log_reads_clock_durations_under_any_header_and_no_plural_as_seconds(write, header, cell):
    file = write("log.csv", f"start,{header},customers,Customer(s)\n2023-03-25 10:00,{cell},10,10\n")
    records = read_log({"file": file, "columns": {"duration_h": header}}).records
    assert records.duration_h.tolist() == [1.5]


def test_a_unit_after_a_comma_or_with_a_full_stop_is_found(write):
    file = write("u.csv", "id;Capacity, kW;MTTF, h;MTTR (Std.)\nG;1500;90;10\n")
    assert read(file)["G"] == approx((1.5, 0.1))


@pytest.mark.parametrize("header", ["Capacity [kWe]", "Capacity, kWe", "Capacity: kW"])
def test_the_remedy_for_a_missing_column_can_be_typed_as_it_stands(write, header):
    file = write("u.csv", f"id;{header}\nG;1500\n")
    (problem,) = problems_of(scenario(file))
    remedy = problem.partition("write ")[2].partition(", with measured_in")[0]
    assert read({"file": file, **yaml.safe_load(remedy)}) == {"G": (1.5, 0)}


@pytest.mark.parametrize(
    ("text", "rate"),
    [("id,capacity_mw\nA,1\nB,1\n", 0.1), ("id,capacity_mw,forced_outage_rate\nA,1,0.1\nB,1,0.1\n", None)],
)
def test_what_the_scenario_fills_or_empties_is_no_gap_in_the_file(write, text, rate):
    table = {"file": write("u.csv", text), "change": {"A": {"forced_outage_rate": rate}}}
    assert gridproof.load(scenario(table)).warnings == []
