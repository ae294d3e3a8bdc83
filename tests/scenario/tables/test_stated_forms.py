"""Headers that state a form or a time zone."""

from datetime import timedelta

import pytest
import xlsxwriter
from pytest import approx

import gridproof
from gridproof.scenario.tables.stated_forms import clock_form
from gridproof.scenario.tables.stated_zones import stated_zone
from gridproof.systems.log.model import day_of
from tests.methods.log.logs import log
from tests.support import generation, problems_of, study, system_of

METHOD = {"type": "recorded-indices", "sustained": {"over_min": 5}}


def scenario(path, columns, measured_in=None, **keys):
    records = {"file": path, "columns": columns, "measured_in": measured_in or {}}
    return study(log(records, "2024-01-01", "2024-12-31", **keys), METHOD)


def records_and_warnings(*arguments, **keys):
    loaded = gridproof.load(scenario(*arguments, **keys))
    return loaded.systems["s"].records, loaded.warnings


@pytest.mark.parametrize("field", ["duration_h", "duration_min"])
@pytest.mark.parametrize(
    ("header", "cell", "minutes"),
    [
        ("Duration (dd:hh:mm)", "01:03:30", 1650),
        ("Duration [D:H:M]", "1:3:30", 1650),
        ("Duration (days:hours:minutes)", "01:03:30", 1650),
        ("Duration (days, hours, minutes)", "01:03:30", 1650),
        ("Duration (DD/HH/MM)", "01:03:30", 1650),
        ("Duration in Days Hours Mins", "01:03:30", 1650),
        ("Duration (d-h-m-s)", "01:03:30:30", 1650.5),
        ("Duración (días:horas:minutos)", "01:03:30", 1650),
        ("Durata (gg:hh:mm)", "01:03:30", 1650),
        ("Dauer (TT:hh:mm)", "01:03:30", 1650),
        ("duration_dd_hh_mm", "01:03:30", 1650),
        ("Duration (dd:hh:mm:ss)", "01:03:30:30", 1650.5),
        ("Duration (ddd:hh:mm)", "001:03:30", 1650),
        ("Duration (mmm:ss)", "090:30", 90.5),
        ("Duration (d-hh:mm)", "1-03:30", 1650),
        ("Duration (days/hours)", "1:12", 2160),
        ("Duration in minutes and seconds", "12:30", 12.5),
        ("Duration (hrs & mins)", "2:30", 150),
        ("Duration (h,mm)", "1,30", 90),
        ("Duration (d hh:mm)", "1 03:30", 1650),
        ("Duration (d.hh:mm:ss)", "1.03:30:00", 1650),
        ("Duration (d.hh:mm:ss)", "03:30:00", 210),
        ("Duration (hh:mm)", "27:30", 1650),
        ("Duration (hh:mm)", "2:30:30", 150.5),
        ("Duration (hrs:min)", "2:30", 150),
        ("Длительность, чч:мм", "2:30", 150),
        ("Duration (mm:ss)", "90:30", 90.5),
        ("Duration (min:sec)", "2:30", 2.5),
        ("Duration (hh.mm)", "1.30", 90),
        ("Duration (h.min)", "1.05", 65),
        ("Duration (hhmm)", "130", 90),
        ("Duration (hhmm)", "45", 45),
        ("Duration HHMMSS", "013030", 90.5),
    ],
)
def test_a_duration_is_read_in_the_form_of_its_header(write, field, header, cell, minutes):
    path = write("l.csv", f"start;customers;{header}\n2024-01-05 09:00;1;{cell}\n")
    records, warnings = records_and_warnings(path, {field: header})
    assert (60 * records.duration_h[0], warnings) == (approx(minutes), [])


@pytest.mark.parametrize("header", ["Duration", "H.M. Customs", "Mean s.d.", "Start (dd.mm.yyyy)", "p.m.", "Comms"])
def test_other_headers_state_no_form(header):
    assert clock_form(header) is None


@pytest.mark.parametrize(("header", "cell"), [("dd:hh:mm", "01:30:00"), ("dd:hh:mm", "2:30"), ("hh.mm", "1.75")])
def test_a_duration_that_contradicts_its_form_is_refused(write, header, cell):
    path = write("l.csv", f"start,customers,{header}\n2024-01-05 09:00,1,{cell}\n")
    assert any(f"of the form {header}" in each for each in problems_of(scenario(path, {"duration_h": header})))


def test_measured_in_states_a_form_or_settles_plain_numbers(write):
    path = write("l.csv", "start,customers,Length\n2024-01-05 09:00,1,2:30\n")
    assert 'measured_in: {duration_h: "hh:mm"}' in "".join(problems_of(scenario(path, {"duration_h": "Length"})))
    assert records_and_warnings(path, {"duration_h": "Length"}, {"duration_h": "hh:mm"})[0].duration_h[0] == 2.5
    path = write("l.csv", "start,customers,hh:mm\n2024-01-05 09:00,1,1.5\n")
    assert "plain numbers such as 1.5" in records_and_warnings(path, {"duration_h": "hh:mm"})[1][0]
    records, warnings = records_and_warnings(path, {"duration_h": "hh:mm"}, {"duration_h": "h"})
    assert (records.duration_h[0], warnings) == (1.5, [])


@pytest.mark.parametrize("header", ["pv:tt:min", "Duration (days)"])
def test_a_form_that_is_not_known_draws_a_warning(write, header):
    path, columns = write("l.csv", f"start,customers,{header}\n2024-01-05 09:00,1,01:03:00\n"), {"duration_h": header}
    assert "read as hours, minutes and seconds" in records_and_warnings(path, columns)[1][0]
    records, warnings = records_and_warnings(path, columns, {"duration_h": "dd:hh:mm"})
    assert (records.duration_h[0], warnings) == (27, [])


def test_any_table_takes_a_time_in_a_stated_form(write):
    path = write("u.csv", "id,capacity_mw,mttf_h,Repair (hh:mm)\nA,1,22.5,2:30\n")
    units = system_of(generation({"file": path, "columns": {"mttr_h": "Repair (hh:mm)"}})).units
    assert units.outages.unavailability[0] == approx(0.1)


def duration_in_workbook(header, value, shown_as):
    with xlsxwriter.Workbook("l.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["start", "customers", header])
        sheet.write_row(1, 0, ["2024-01-05 09:00", 1])
        sheet.write(1, 2, value, book.add_format({"num_format": shown_as}))
    return "l.xlsx", {"duration_h": header}


@pytest.mark.parametrize(
    ("header", "value", "shown_as", "minutes"),
    [
        ("mm:ss", timedelta(seconds=150), "mm:ss", 2.5),
        ("dd:hh:mm", timedelta(hours=27), "dd:hh:mm", 1620),
        ("dd:hh:mm", timedelta(hours=3), "dd:hh:mm", 180),
        ("hh:mm", timedelta(hours=27), "[h]:mm", 1620),
        ("hh.mm", 1.3, "0.00", 90),
    ],
)
def test_a_workbook_that_shows_a_duration_in_the_form_of_its_header(header, value, shown_as, minutes):
    records, warnings = records_and_warnings(*duration_in_workbook(header, value, shown_as))
    assert (60 * records.duration_h[0], warnings) == (approx(minutes), [])


@pytest.mark.parametrize(("form", "typed_min"), [("dd:hh:mm", 1620), ("mm:ss", 1.05)])
def test_a_workbook_that_took_the_first_part_for_hours_is_asked_about(form, typed_min):
    table = duration_in_workbook(form, timedelta(minutes=63), "hh:mm:ss")
    assert f'measured_in: {{duration_h: "{form}"}}' in problems_of(scenario(*table))[0]
    for declared, minutes in ((form, typed_min), ("hh:mm:ss", 63)):
        assert 60 * records_and_warnings(*table, {"duration_h": declared})[0].duration_h[0] == approx(minutes)


@pytest.mark.parametrize(
    ("form", "cell"),
    [
        ("dd/mm/yyyy", "03/04/2024"),
        ("MM/DD/YYYY hh:mm", "04/03/2024 09:00"),
        ("mm.dd.yyyy", "04.03.2024"),
        ("TT.MM.JJJJ", "03.04.2024"),
        ("jj/mm/aaaa", "03/04/2024"),
        ("yy.mm.dd", "24.04.03"),
        ("yyyy-dd-mm", "2024-03-04 09:00"),
        ("ddmmyyyy", "03042024"),
        ("dd/mm/yyyy", "2024-04-03"),
    ],
)
def test_a_date_is_read_in_the_form_of_its_header(write, form, cell):
    path = write("l.csv", f"Began ({form}),duration_min,customers\n{cell},60,1\n")
    records, warnings = records_and_warnings(path, {"start": f"Began ({form})"})
    assert (str(day_of(int(records.day[0]))), warnings) == ("2024-04-03", [])


def test_dates_that_contradict_their_header_draw_a_warning(write):
    path = write("l.csv", "Start (dd/mm/yyyy),duration_min,customers\n04/25/2024,60,1\n")
    assert "which some of its dates cannot be" in records_and_warnings(path, {})[1][0]


def test_times_of_day_without_colons(write):
    path = write("l.csv", "start,From (hhmm),To (hh.mm),customers\n2024-01-05,930,11.00,1\n")
    assert records_and_warnings(path, {"start_time": "From (hhmm)", "end_time": "To (hh.mm)"})[0].duration_h[0] == 1.5


@pytest.mark.parametrize(
    ("header", "name"),
    [
        *((header, "UTC") for header in ("Start (UTC)", "start_utc", "StartTimeUtc", "Start GMT", "Start [Z]")),
        *((header, "UTC+02:00") for header in ("Start (UTC+2)", "Start +02:00", "Start (GMT +0200)", "Start (+2)")),
        *((header, "UTC") for header in ("STARTUTC", "Start (UT)", "Start (Coordinated Universal Time)")),
        *((header, "UTC") for header in ("Start (U.T.C.)", "utcstart", "Start G.M.T")),
        ("Start (Pacific Time)", "PT"),
        ("Start, Eastern Standard Time", "EST"),
        ("start_central_european_time", "CET"),
        *((header, None) for header in ("End Time", "Call Time", "Pacific start time", "Shutcomplete")),
        ("Start (UTC−05:30)", "UTC-05:30"),
        ("Start (CET/CEST)", "CET/CEST"),
        ("start_cet", "CET"),
        ("Start (EST)", "EST"),
        ("Start (local time)", "local"),
        ("Start (Europe/Berlin)", "Europe/Berlin"),
        *((header, None) for header in ("Est. end", "EST_END", "END_EST", "Outcome", "Start 2023-2024", "West start")),
    ],
)
def test_the_zone_that_a_header_states(header, name):
    assert getattr(stated_zone(header), "name", None) == name


def timed(write, start, end, cells, measured_in=None, **keys):
    path = write("l.csv", f"{start},{end},customers\n{cells},1\n")
    records, warnings = records_and_warnings(path, {"start": start, "end": end}, measured_in, **keys)
    return str(day_of(int(records.day[0]))), float(records.duration_h[0]), warnings


OVER_THE_CHANGE = "2024-11-03 00:30,2024-11-03 08:30"


@pytest.mark.parametrize(
    ("zone", "day", "hours"),
    [("UTC", 2, 8), ("UTC-05:00", 3, 8), ("Europe/Berlin", 2, 8), ("local", 3, 9), ("ET", 3, 9), ("EST/EDT", 3, 9)],
)
def test_times_are_converted_to_the_declared_zone(write, zone, day, hours):
    found = timed(write, f"Start ({zone})", f"End ({zone})", OVER_THE_CHANGE, time_zone="America/New_York")
    assert found == (f"2024-11-0{day}", hours, [])


def test_without_a_declared_zone_only_a_difference_of_zones_matters(write):
    assert timed(write, "A (UTC)", "B", OVER_THE_CHANGE) == ("2024-11-03", 8, [])
    assert timed(write, "A (CET)", "B (CET)", OVER_THE_CHANGE) == ("2024-11-03", 8, [])
    assert timed(write, "A (UTC)", "B (UTC+2)", OVER_THE_CHANGE) == ("2024-11-03", 6, [])
    assert timed(write, "A (America/New_York)", "B (America/New_York)", OVER_THE_CHANGE)[1] == 9
    with pytest.raises(gridproof.ScenarioError, match="give 'time_zone'"):
        timed(write, "A (UTC)", "B (local)", OVER_THE_CHANGE)


def test_an_end_follows_the_zone_of_the_start_with_a_warning(write):
    keys = {"time_zone": "America/New_York"}
    _, hours, (warning,) = timed(write, "A (UTC)", "B", OVER_THE_CHANGE, **keys)
    assert hours == 8 and "measured_in: {end: local}" in warning
    assert timed(write, "A (UTC)", "B", OVER_THE_CHANGE, {"end": "local"}, **keys)[1:] == (13, [])
    assert timed(write, "A (UTC)", "B", OVER_THE_CHANGE, {"end": "UTC"}, **keys)[1:] == (8, [])


def test_an_abbreviation_may_be_the_clock_or_its_winter_time(write):
    arguments, keys = (write, "A (EST)", "B (EST)", OVER_THE_CHANGE), {"time_zone": "America/New_York"}
    _, hours, warnings = timed(*arguments, **keys)
    assert hours == 9 and "measured_in: {start: UTC-05:00}" in warnings[0]
    assert timed(*arguments, {"start": "UTC-05:00", "end": "UTC-05:00"}, **keys)[1:] == (8, [])
    with pytest.raises(gridproof.ScenarioError, match="says EST, which is not the clock of 'time_zone'"):
        timed(*arguments, time_zone="Europe/Berlin")


def test_an_offset_in_the_cell_counts_before_the_header_and_a_typed_time_is_local(write):
    path = write("l.csv", "Start (UTC),duration_h,customers\n2024-03-02 02:00-05:00,1,1\n2024-03-02 02:00,1,1\n")
    records = {"file": path, "add": [{"start": "2024-03-02 02:00", "duration_h": 1, "customers": 2}]}
    system = log(records, "2024-01-01", "2024-12-31", time_zone="America/New_York")
    days = gridproof.load(study(system, METHOD)).systems["s"].records.day.tolist()
    assert [day_of(day).day for day in days] == [2, 1, 2]


def test_the_zone_of_a_time_column_holds_for_its_date(write):
    text = "Start Date,Start Time (UTC),End Time (UTC),customers\n2024-03-02,02:00,04:00,1\n"
    columns = {"start_time": "Start Time (UTC)", "end_time": "End Time (UTC)"}
    records, _ = records_and_warnings(write("l.csv", text), columns, time_zone="America/New_York")
    assert (day_of(int(records.day[0])).day, records.duration_h[0]) == (1, 2)


def hinted(write, title, header, zone="", measured_in=None):
    path = write("l.csv", f"{title}\n{header},end,customers,Time zone\n{OVER_THE_CHANGE},1,{zone}\n")
    records, warnings = records_and_warnings(path, {"start": header}, measured_in, time_zone="America/New_York")
    return float(records.duration_h[0]), warnings


@pytest.mark.parametrize(
    "hint",
    [
        *(("", header) for header in ("Start (standard time)", "Start (no DST)", "Start (London time)", "Start_Z")),
        ("All times in UTC", "Start"),
        ("Time zone: UTC+01:00", "Start"),
        ("", "Start", "UTC"),
    ],
)
def test_a_hint_at_another_zone_draws_a_warning_whose_advice_works(write, hint):
    hours, (warning,) = hinted(write, *hint)
    assert hours == 9 and "read as the clock of America/New_York" in warning
    assert hinted(write, *hint, measured_in={"start": "local"}) == (9, [])
    assert hinted(write, *hint, measured_in={"start": "UTC", "end": "UTC"}) == (8, [])


@pytest.mark.parametrize(
    "hint",
    [
        *((title, "Start") for title in ("Hartford (CT)", "Exported 2025-01-05 10:00 UTC", "Times are Eastern Time")),
        *(("", "Start", zone) for zone in ("EDT", "America/New_York")),
        ("", "Start (date and time)"),
    ],
)
def test_what_fits_the_declared_zone_draws_no_warning(write, hint):
    assert hinted(write, *hint) == (9, [])


def test_the_title_of_a_sheet_may_hint_at_a_zone():
    with xlsxwriter.Workbook("l.xlsx") as book:
        sheet = book.add_worksheet()
        for at, cells in enumerate([["Times in GMT"], ["start", "duration_h", "customers"], ["2024-01-05", 1, 1]]):
            sheet.write_row(at, 0, cells)
    assert "'Times in GMT' stands above" in records_and_warnings("l.xlsx", {}, time_zone="Asia/Tokyo")[1][0]
