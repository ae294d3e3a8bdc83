from datetime import date, datetime, time

import numpy as np
import pytest
import xlsxwriter

from gridproof.scenario.files import Files
from gridproof.scenario.nodes import from_python
from gridproof.scenario.reader import Reader
from gridproof.scenario.tables.fields import Field, Layout
from gridproof.scenario.tables.reading import read_table

LAYOUT = Layout("t", [Field("at", "moment"), Field("until", "moment"), Field("clock", "time")])
LATE_IN_MARCH = datetime(2024, 3, 25, 14, 30)


def table_of(source):
    reader = Reader(Files())
    return read_table(from_python(source), LAYOUT, reader), reader


@pytest.fixture
def read(write):
    def read(*cells, **options):
        table, reader = table_of({"file": write("t.csv", "\n".join(["at|x", *(f"{c}|" for c in cells)])), **options})
        return [str(problem) for problem in reader.error().problems] or table.moments("at").tolist()

    return read


@pytest.mark.parametrize(
    "cell",
    [
        "2024-03-25 14:30:00",
        "2024-03-25T14:30",
        "2024-03-25T14:30:00.000",
        "2024-03-25 14:29:59.999997",
        "2024/3/25 14:30",
        "2024. 03. 25. 14:30",
        "20240325 14:30",
        "25.03.2024 14:30",
        "25.3.24 14:30",
        "25/03/2024, 14:30",
        "25-03-2024 14:30:00",
        "3/25/2024 2:30 PM",
        "3/25/24 2:30:00 p.m.",
        "25 Mar 2024 14:30",
        "25-MAR-24 14:30",
        "Monday, March 25th, 2024 2:30pm",
    ],
)
def test_the_usual_spellings_are_read(read, cell):
    assert read(cell) == [LATE_IN_MARCH]


def test_midnight_and_noon(read):
    cells = ["2024-03-25", "2024-03-25 12:00 AM", "2024-03-24 24:00", "2024-03-25 12:00 PM"]
    assert read(*cells) == [datetime(2024, 3, 25, hour) for hour in (0, 0, 0, 12)]


def test_one_telling_date_settles_the_order_for_all_columns(write):
    table, reader = table_of(write("t.csv", "at,until\n03/04/2024,04/13/2024\n"))
    assert table.moments("at").tolist() == [datetime(2024, 3, 4)]
    assert "dates month first" in reader.readings[0].how


@pytest.mark.parametrize(
    ("cells", "format", "first"),
    [
        (["03/04/2024", "05/06/2024"], "%d/%m/%Y", datetime(2024, 4, 3)),
        (["03/04/2024 10:00"], "%m/%d/%Y %H:%M", datetime(2024, 3, 4, 10)),
        (["03/04/2024 10:00:30"], "%m/%d/%Y %H:%M", datetime(2024, 3, 4, 10, 0, 30)),
        (["24-03-15"], "%y-%m-%d", datetime(2024, 3, 15)),
        (["45376.6041666667"], "excel", LATE_IN_MARCH),
        (["202403251430"], "%Y%m%d%H%M", LATE_IN_MARCH),
    ],
)
def test_a_doubtful_date_is_refused_once_until_date_format_settles_it(read, cells, format, first):
    (problem,) = read(*cells)
    assert problem.startswith("t.csv:2:1: row 2") and ("date_format" in problem or format == "%Y%m%d%H%M")
    assert read(*cells, date_format=format)[0] == first


def test_a_file_that_mixes_both_orders_is_refused(read):
    assert "some dates day first and some month first" in read("13/01/2024", "01/13/2024")[0]


@pytest.mark.parametrize(
    "cell",
    ["2023-02-29", "2024-03-25 25:00", "2024-03-25 13:00 PM", "14:30", "0024-03-25 14:30:00", "2024-03-25 14:30 CET"],
)
def test_what_is_no_date_is_refused(read, cell):
    assert "is not a date" in read(cell)[0]


def test_offsets_from_utc_are_kept():
    table, _ = table_of([{"at": f"2024-03-25T14:30{zone}"} for zone in ("Z", "+02:00", "-0330", " UTC", "")])
    assert table.moments("at").tolist() == [LATE_IN_MARCH] * 5
    np.testing.assert_array_equal(table.moment_parts("at").offset_s, [0, 7200, -12600, 0, np.nan])


def dated_workbook(cells):
    with xlsxwriter.Workbook("t.xlsx", {"default_date_format": "dd/mm/yyyy hh:mm"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["at", "clock"])
        sheet.write_column(1, 0, cells)
        sheet.write(1, 1, time(6, 15), book.add_format({"num_format": "hh:mm"}))
    return "t.xlsx"


def test_date_cells_stand_beside_text_whatever_its_format():
    table, _ = table_of(
        {"file": dated_workbook([LATE_IN_MARCH, date(2024, 3, 4), "2024-04-03"]), "date_format": "%Y-%d-%m"}
    )
    assert table.moments("at").tolist() == [LATE_IN_MARCH, datetime(2024, 3, 4), datetime(2024, 3, 4)]
    assert table.moment_parts("at").clock_s[1] == 0
    assert table.moment_parts("clock").clock_s[0] == 6.25 * 3600


def test_a_workbook_that_seems_to_have_swapped_days_and_months_draws_a_warning():
    _, reader = table_of(dated_workbook([date(2024, 1, 3), date(2024, 2, 3), "13/03/2024"]))
    assert "takes days for months" in reader.warnings[0]
