import pytest
from pytest import approx

import gridproof
from tests.methods.records.logs import log, row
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
        {"start": "2023-05-01 23:00", "end": "2023-05-02 00:31", "duration_min": 90},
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
