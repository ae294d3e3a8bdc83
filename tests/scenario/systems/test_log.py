from datetime import date, datetime

import pytest
import xlsxwriter
from pytest import approx

import gridproof
from tests.methods.log.logs import log, row
from tests.support import problems_of, study

BUCHAREST = {"time_zone": "Europe/Bucharest"}


def scenario(system):
    return study(system, {"type": "recorded-indices", "sustained": {"over_min": 5}})


def read(records, **keys):
    return gridproof.load(scenario(log(records, **keys))).systems["s"]


def span(start, end, **fields):
    return [{"start": start, "end": end, "customers": 10, **fields}]


@pytest.mark.parametrize(
    "fields",
    [
        {"start": "2023-05-01 23:00", "end": "2023-05-02 00:30"},
        {"start": "2023-05-01", "start_time": "11:00 PM", "end": "2023-05-02", "end_time": "0:30"},
        {"start_date": "2023-05-01 00:00:00", "start_time": "23:00", "end_time": "00:30"},
        {"start": "2023-05-01", "duration_h": 1.5},
        {"start": "2023-05-01", "duration_min": "1:30:00"},
        {"start": "2023-05-01 23:00", "end": "2023-05-02 00:30", "duration_min": 91},
        {"start": "2023-05-01 23:00", "end": "2023-05-02 05:00", "customer_minutes": 900},
        {"start": "2023-05-01T23:00+02:00", "end": "2023-05-01T22:30Z"},
    ],
)
def test_a_duration_may_be_written_in_many_ways(fields):
    system = read([{**fields, "customers": 10}])
    assert (system.records.duration_h.tolist(), system.day_of_period.tolist()) == ([1.5], [120])


@pytest.mark.parametrize(
    ("start", "end", "keys", "hours"),
    [
        ("2023-03-26 02:30", "2023-03-26 04:30", {}, 2),
        ("2023-03-26 02:30", "2023-03-26 04:30", BUCHAREST, 1),
        ("2023-10-29 02:30", "2023-10-29 04:30", BUCHAREST, 3),
        ("2023-10-29 03:45", "2023-10-29 03:15", BUCHAREST, 0.5),
        ("2023-10-29 02:30", "2023-10-29 03:30", {**BUCHAREST, "repeated_hour": "shortest"}, 1),
        ("2023-10-29 02:30", "2023-10-29 03:30", {**BUCHAREST, "repeated_hour": "longest"}, 2),
        ("2023-10-29 02:30", "2023-10-29 03:30+02:00", BUCHAREST, 2),
    ],
)
def test_changes_of_the_clock_count_once_a_zone_is_declared(start, end, keys, hours):
    assert read(span(start, end), **keys).records.duration_h.tolist() == [hours]


def test_days_are_local_and_the_period_has_its_true_hours():
    system = read([row("2023-02-28T22:30Z")], first="2023-03-01", last="2023-03-31", **BUCHAREST)
    assert (system.day_of_period.tolist(), system.period_h) == ([0], 743)
    assert read([row()], first="2024-01-01", last="2024-12-31").period_h == 8784


@pytest.mark.parametrize(
    ("system", "message"),
    [
        (log(span("2023-05-01 10:00", "2023-05-01 09:00")), "it ends before it starts"),
        (log(span("2023-05-01", "2023-05-02")), "each need a time of day"),
        (log([row(), {"start": "2023-05-01", "customers": 1}]), "an end or a duration is needed"),
        (log([row(), row(None)]), "a start is needed"),
        (log(span("2023-05-01 10:00", "2099-12-31 00:00")), "is the end a placeholder?"),
        (
            log(span("2023-05-01 10:00", "2023-05-01 12:00", duration_min=2)),
            "its duration is 2 min, but its end is 120",
        ),
        (log([row(customer_minutes=900)]), "is more than its customers times its duration"),
        (log([row(start_time="11:00")]), "contradicts the time in 'start'"),
        (log(span("2023-05-01 10:00Z", "2023-05-01 12:00")), "only one of its start and end has an offset"),
        (log(span("2023-03-26 03:30", "2023-03-26 05:00"), **BUCHAREST), "skipped this time"),
        (log(span("2023-10-29 02:30", "2023-10-29 03:30"), **BUCHAREST, unusable_rows="allow"), "write repeated_hour"),
        (log([row()], time_zone="Bucharest"), "such as Europe/Bucharest"),
        (log([row()], repeated_hour="longest"), "needs 'time_zone'"),
        (log([row()], last="2022-01-01"), "the period ends before it starts"),
        (log([row()], customers_served=None), "the customers served are missing"),
        (log([{"start": "2023-05-01", "customers": 1}]), "the records have no 'end'"),
        (log([row(planned="Programada")], unusable_rows="allow"), "in 'planned_values'"),
        (log([row(group="North")], groups=[{"id": "Nord", "customers": 5}]), "'groups' has no 'North'"),
        (log([row(group="A", group_customers=500)]), "is below the 500 customers of the groups"),
        (log([row(group="A", group_customers=5), row(group="B")], customers_served=None), "'group_customers' of 'B'"),
        (log([row(event_id=1), row(event_id=1)], steps="still-out"), "overlaps an earlier stage"),
        (log([row(customers="many")], unusable_rows="allow"), "and not all"),
    ],
)
def test_a_faulty_log_is_refused(system, message):
    assert any(message in problem for problem in problems_of(scenario(system)))


FAULTY = "start,duration_min,customers,load_mw,code\n" + "".join(
    f"2023-05-01,{cells}\n" for cells in ("60,10,1,a", "soon,20,1,a", "60,?,2,a", "60,5,n/a,a", "60,1,1,b")
)


def test_unusable_rows_are_errors_with_their_place_unless_they_are_allowed_and_listed(write):
    records = {"file": write("log.csv", FAULTY), "where": {"code": "a"}}
    problems = problems_of(scenario(log(records)))
    assert problems[0] == "log.csv:3:2: row 3, column 'duration_min': 'soon' is not a number"
    assert "unusable: 3 of 4 rows" in problems[-1]
    system = read(records, unusable_rows="allow")
    assert [(each.row, each.counts_in) for each in system.unusable] == [(3, ""), (5, "customer indices"), (4, "energy")]
    assert list(system.rows_set_aside.values()) == [1, 1, 0]
    assert "1 of those name 20 customers" in system.warnings[0]


@pytest.mark.parametrize(("cells", "key"), [("03/04/2023,60,1", "date_format"), ('2023-04-03,60,"1,234"', "decimal")])
def test_a_doubt_about_the_whole_file_is_never_a_reason_to_leave_rows_out(write, cells, key):
    path = write("log.csv", f"start,duration_min,customers\n2023-05-01,60,1\n{cells}\n")
    (problem,) = problems_of(scenario(log(path, unusable_rows="allow")))
    assert key in problem


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([row(), row()], "Row 2 seems to repeat an earlier row"),
        ([row(customers=101)], "more customers interrupted than are served"),
        ([row(minutes=50_000)], "lasts more than 30 days"),
        ([row(customer_id="a"), row("2023-05-01 10:30", customer_id="a")], "overlaps another interruption"),
        ([row("2022-05-01")], "No record begins in the period"),
        ([row(f"2023-01-{day:02}") for day in range(1, 29)], "run only from 2023-01-01 to 2023-01-28"),
    ],
)
def test_what_looks_wrong_is_counted_with_a_warning(rows, message):
    system = read(rows)
    assert [message in warning for warning in system.warnings] == [True]
    assert len(system.records) == len(rows)


def test_the_customers_of_a_group_are_taken_once_and_averaged_over_the_months_of_the_period():
    counts = [("2022-01-01", 999), ("2023-01-01", 100), ("2023-01-02", 100), ("2023-02-01", 110)]
    rows = [row(day, group="A", group_customers=count) for day, count in counts]
    system = read([*rows, row("2022-01-01", group="B", group_customers=20)], customers_served=None)
    assert (system.group_customers, system.customers_served) == ({"A": approx(105), "B": 20}, approx(125))


def test_a_fault_in_the_load_hides_none_in_the_times():
    backwards = span("2023-05-01 10:00", "2023-05-01 09:00", load_mw="?")
    system = read([row(load_mw=1), *backwards, row(None, load_mw="?")], unusable_rows="allow")
    assert [each.reason for each in system.unusable] == ["it ends before it starts", "a start is needed"]
    assert len(system.records) == 1


@pytest.mark.parametrize(
    ("rows", "keys", "message"),
    [
        ([row(cause="Wind"), row(cause="wind")], {}, "holds 'Wind' and 'wind', which count as different"),
        ([row(group="A"), row()], {}, "'group' is empty in 1 row"),
        (
            [row(group="A", group_customers=50), row("2020-01-01", group="old", group_customers=50)],
            {"customers_served": None},
            "no row of the period is in old",
        ),
    ],
)
def test_labels_that_could_bend_an_index_draw_a_warning(rows, keys, message):
    (warning,) = gridproof.load(scenario(log(rows, **keys))).warnings
    assert message in warning


@pytest.mark.parametrize(
    ("end", "fields", "seconds"),
    [
        ("10:03:25", {"duration_min": 3}, 205),
        ("10:05", {"duration_h": 0.05}, 300),
        ("10:03", {"duration_h": 0.1}, 180),
        ("10:40", {"duration_h": 0.66}, 2400),
        ("10:03", {"duration_min": 3.4}, 204),
        ("10:03", {"duration_min": "0:03:25"}, 205),
        (None, {"duration_min": 3, "duration_h": 0.057}, 205.2),
        (None, {"duration_min": 20, "duration_h": 0.33}, 1200),
        ("10:03:02", {"customer_minutes": 30}, 182),
        ("10:03:25", {"duration_min": 3, "customer_minutes": 30}, 205),
        ("10:03:25", {"customer_minutes": 20}, 120),
    ],
)
def test_the_more_precise_figure_gives_the_duration(end, fields, seconds):
    system = read(span("2023-05-01 10:00", end and f"2023-05-01 {end}", **fields))
    assert 3600 * system.records.duration_h[0] == approx(seconds)


@pytest.mark.parametrize("minutes", [60, 120])
def test_a_duration_settles_the_repeated_hour(minutes):
    system = read(span("2023-10-29 02:30", "2023-10-29 03:30", duration_min=minutes), **BUCHAREST)
    assert system.records.duration_h.tolist() == [minutes / 60]


def stage(start, end, customers, **fields):
    times = {"start": f"2023-05-01 {start}", "end": end and f"2023-05-01 {end}"}
    return {**times, "customers": customers, "event_id": 1, "load_kw": customers, **fields}


@pytest.mark.parametrize(
    ("first", "next_start", "minutes"),
    [
        (stage("10:00", "10:20", 30, duration_h=0.33), "10:20", 20),
        (stage("10:00", "10:40", 30, duration_h=0.67), "10:40", 40),
        (stage("10:00", "10:20:30", 30, duration_min=20), "10:20:30", 20.5),
        (stage("10:00", "10:59", 30), "11:00", 60),
        (stage("10:00", "10:59:59", 30), "11:00", 60),
        (stage("10:00", "11:01", 30), "11:00", 60),
        (stage("10:00", None, 30, duration_h=0.3), "10:20", 20),
        (stage("10:00", None, 30, duration_h=0.7), "10:40", 40),
    ],
)
def test_stages_that_meet_but_for_rounding_interrupt_nobody_twice(first, next_start, minutes):
    records = read([first, stage(next_start, "12:00", 10)], steps="still-out").records
    assert (records.customers.tolist(), 60 * records.duration_h) == ([20, 10], approx([minutes, 120]))
    assert 1000 * records.energy_mwh.sum() == approx(20 * minutes / 60 + 20)


@pytest.mark.parametrize(("end", "next_start"), [("10:20", "10:23"), ("10:00:02", "10:00:15")])
def test_a_short_break_between_stages_interrupts_anew_with_a_warning(end, next_start):
    loaded = gridproof.load(scenario(log([stage("10:00", end, 30), stage(next_start, "12:00", 10)], steps="still-out")))
    assert loaded.systems["s"].records.customers.tolist() == [30, 10]
    assert "Its customers count again" in loaded.warnings[0]


def test_two_decimal_marks_are_a_fault_of_the_file_until_one_is_declared(write):
    cells = "".join(f"2023-05-01;{minutes};1\n" for minutes in ("1.440", "30,5", "3.5", "40,5"))
    path = write("log.csv", f"start;duration_min;customers\n{cells}")
    (problem,) = problems_of(scenario(log(path, unusable_rows="allow")))
    assert problem.startswith("log.csv:4:2") and 'decimal: ","' in problem
    system = read({"file": path, "decimal": ","}, unusable_rows="allow")
    assert 60 * system.records.duration_h == approx([1440, 30.5, 40.5])
    assert system.unusable[0].reason == "'3.5' is not a number in a file whose decimal mark is ','"


def test_a_ragged_row_is_unusable_whatever_where_says(write):
    text = "start,duration_min,customers,code\n2023-05-01,60,1,a\n2023-05-02,60\n2023-05-03,1,5,2,a\nSource: us\n"
    records = {"file": write("log.csv", text), "where": {"code": "a"}}
    system = read(records, unusable_rows="allow")
    assert [(each.row, each.reason[:13]) for each in system.unusable] == [
        (3, "it has 2 cell"),
        (4, "it has 5 cell"),
        (5, "it has 1 cell"),
    ]
    assert (len(system.records), list(system.rows_set_aside.values())) == (1, [0, 3, 0])
    assert len(problems_of(scenario(log(records)))) == 4
    all_ragged = write("all.csv", "start,duration_min,customers\n2023-05-01,60\n")
    assert "it has 2 cells" in problems_of(scenario(log(all_ragged, unusable_rows="allow")))[0]


def one_row_workbook(field, cell, format):
    with xlsxwriter.Workbook("log.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["customers", "start", field])
        sheet.write(1, 0, 1)
        sheet.write(1, 1, datetime(2023, 5, 1, 22), book.add_format({"num_format": 22}))
        sheet.write(1, 2, cell, book.add_format({"num_format": format}))
    return "log.xlsx"


@pytest.mark.parametrize(
    ("field", "cell", "format", "hours"),
    [
        ("end", datetime(2023, 5, 2), "yyyy-mm-dd hh:mm", 2),
        ("end", datetime(2023, 5, 2), 22, 2),
        ("end_time", 1, "hh:mm", 2),
        ("duration_h", 1, "h:mm", 24),
        ("duration_h", 25.5 / 24, "h:mm", 25.5),
        ("duration_min", 25.5 / 24, "[h]:mm", 25.5),
    ],
)
def test_a_workbook_may_hold_midnight_and_more_than_a_day(field, cell, format, hours):
    assert read(one_row_workbook(field, cell, format)).records.duration_h.tolist() == [hours]


def test_a_cell_that_shows_only_a_date_is_not_midnight():
    path = one_row_workbook("end", date(2023, 5, 2), "yyyy-mm-dd")
    assert "each need a time of day" in problems_of(scenario(log(path)))[0]


@pytest.mark.parametrize(
    ("format", "headers", "cells"),
    [
        ("%d.%m.%y %H.%M", "start;end", "1.5.23 10.30;1.5.23 12.00"),
        ("%d.%m.%y %H.%M.%S", "start;end", "1.5.23 10.30.15;1.5.23 12.00.15"),
        ("%d/%m/%y %Hh%M", "start;end", "1/5/23 22h30;1/5/23 24h00"),
        ("%d.%m.%y %H.%M", "start;start_time;end_time", "1.5.23;9.30;11.00"),
    ],
)
def test_a_declared_format_may_write_times_without_a_colon(write, format, headers, cells):
    system = read({"file": write("log.csv", f"{headers};customers\n{cells};1\n"), "date_format": format})
    assert (system.records.duration_h.tolist(), system.day_of_period.tolist()) == ([1.5], [120])


@pytest.mark.parametrize("count", [10_001, 70_000])
def test_only_columns_with_few_values_become_labels(write, count):
    lines = "".join(f"2023-05-01,60,1,{at},{['z', '', 'b'][at % 3]}\n" for at in range(count))
    labels = read(write("log.csv", f"start,duration_min,customers,serial,code\n{lines}")).records.labels
    assert list(labels) == ["code"]
    assert (labels["code"].names, labels["code"].codes[:4].tolist()) == (("", "b", "z"), [2, 0, 1, 2])
