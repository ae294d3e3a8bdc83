"""Columns that are matched twice, and columns that are not read although they are fields elsewhere."""

import pytest
from pytest import approx

import gridproof
from tests.methods.log.logs import log, recorded
from tests.support import generation, problems_of, study, system_of

RULES = {"type": "recorded-indices", "sustained": {"over_min": 5}}


def warnings_of(system, method=None):
    return gridproof.load(study(system, method or {"type": "convolution"})).warnings


@pytest.mark.parametrize("columns", [{}, {"start": "Start Time"}, {"start": "Start Time", "end": "End Time"}])
def test_a_start_time_that_holds_the_date_is_the_start(write, columns):
    path = write("l.csv", "Start Time,End Time,customers\n2023-01-05 09:00,2023-01-06 11:00,10\n")
    assert recorded(log({"file": path, "columns": columns})).value("SAIDI") == approx(2.6)


def test_a_mapped_column_is_not_also_a_field_of_another_kind(write):
    path = write("l.csv", "start,duration_h,Customer ID\n2023-01-05,1,10\n")
    assert recorded(log({"file": path, "columns": {"customers": "Customer ID"}})).find("CEMI").value is None
    path = write("u.csv", "id,Area\nA,50\n")
    assert system_of(generation({"file": path, "columns": {"capacity_mw": "Area"}})).units.capacity_mw[0] == 50


def test_a_mapped_column_of_causes_is_said_to_be_also_planned(write):
    path = write("l.csv", "start,duration_h,customers,Planned\n2023-01-05,1,10,Tree work\n")
    records = {"file": path, "columns": {"cause": "Planned"}}
    assert "ignore_columns: [Planned]" in problems_of(study(log(records), RULES))[0]
    assert recorded(log({**records, "ignore_columns": ["Planned"]})).value("SAIFI") == 0.1


def test_a_text_that_is_two_fields_draws_a_warning_whose_advice_works(write):
    records = {"file": write("l.csv", "start,duration_h,customers,Group\n2023-01-05,1,10,Weather\n")}
    records["columns"] = {"cause": "Group"}
    assert "is 'cause' by 'columns', and also 'group'" in warnings_of(log(records), RULES)[0]
    assert not warnings_of(log({**records, "columns": {"cause": "Group", "group": "Group"}}), RULES)
    once = gridproof.load(study(log({**records, "ignore_columns": ["Group"]}), RULES))
    assert (once.warnings, once.systems["s"].group_customers) == ([], {})


@pytest.mark.parametrize(
    "header", ["minimum_mw", "Minimum (kW)", "Planned", "switching_h", "bus", "temporary_rate_per_yr"]
)
def test_an_unused_field_of_another_table_draws_a_warning_that_can_be_silenced(write, header):
    path = write("u.csv", f"id,capacity_mw,forced_outage_rate,{header},owner\nA,50,0.1,1,x\n")
    (warning,) = warnings_of(generation(path))
    assert f"'{header}'" in warning and f"ignore_columns: [{header}]" in warning and "owner" not in warning
    assert not warnings_of(generation({"file": path, "ignore_columns": [header]}))
    assert not warnings_of(generation({"file": path, "where": {header: 1}}))


def test_a_column_that_a_rule_names_is_used_and_an_ignored_one_can_still_be_named(write):
    path = write("l.csv", "ID,start,duration_h,customers,Type,bus\n1,2023-01-05,1,10,a,\n2,2023-01-05,1,1,b,\n")
    assert "ignore_columns: [Type]" in warnings_of(log(path), RULES)[0]
    assert not warnings_of(log(path), {**RULES, "exclude": {"type": "a"}})
    assert recorded(log({"file": path, "ignore_columns": ["Type"]}), exclude={"Type": "a"}).value("SAIFI") == 0.01


def test_a_field_that_columns_replaces_and_the_other_columns_of_a_series_draw_no_warning(write):
    units = {"file": write("u.csv", "id,capacity_mw,net\nA,50,45\n"), "columns": {"capacity_mw": "net"}}
    load = {"series_mw": {"file": write("l.csv", "load_mw,factor\n1,1\n2,2\n"), "column": "load_mw"}}
    assert not warnings_of(generation(units, load))


def test_ignoring_a_column_that_is_not_there_draws_a_warning(write):
    units = {"file": write("u.csv", "id,capacity_mw,owner\nA,50,x\n"), "ignore_columns": ["ownr"]}
    assert "did you mean 'owner'?" in warnings_of(generation(units))[0]
