import struct
import zipfile
from datetime import datetime, time

import pytest
import xlsxwriter
from pytest import approx

import gridproof
from tests.methods.log.logs import log, recorded
from tests.support import generation, problems_of, study, system_of


def workbook(rows, *ranges):
    """Each range, such as A2:A3, is merged and has the value that the rows give its first cell."""
    with xlsxwriter.Workbook("t.xlsx", {"default_date_format": "yyyy-mm-dd hh:mm"}) as book:
        sheet = book.add_worksheet()
        for each in ranges:
            sheet.merge_range(each, "")
        for at, row in enumerate(rows):
            for column, cell in enumerate(row):
                if cell is not None:
                    sheet.write(at, column, cell)
    return "t.xlsx"


def fleet(table):
    units = system_of(generation(table)).units
    return dict(
        zip(units.ids, zip(units.capacity_mw, units.outages.unavailability.round(12), strict=True), strict=True)
    )


def loaded(table):
    return gridproof.load(study(generation(table), {"type": "convolution"}))


def log_warnings(records):
    system = log(records, "2023-05-01", "2023-05-02")
    return gridproof.load(study(system, {"type": "recorded-indices", "sustained": {"over_min": 5}})).warnings


HEADER = ["id", "capacity_mw", "forced_outage_rate", "fuel"]
TWO_UNITS = {"A": (50, 0.1), "B": (60, 0.1)}


def test_a_merged_property_holds_in_every_row_and_for_where():
    path = workbook([HEADER, ["A", 50, 0.1, "gas"], ["B", 60], ["C", 70, 0.2, "coal"]], "C2:C3", "D2:D3")
    table = {"file": path, "where": {"fuel": "gas"}}
    assert fleet(table) == TWO_UNITS
    assert not loaded(table).warnings
    assert "merged cells in 'forced_outage_rate' and 'fuel'" in loaded(table).readings[0].how


def test_a_merged_amount_is_repeated_with_a_warning_whose_advice_works():
    path = workbook([HEADER[:3], ["A", 50, 0.1], ["B", None, 0.1]], "B2:B3")
    assert fleet(path) == fleet({"file": path, "merged_numbers": "each"}) == {"A": (50, 0.1), "B": (50, 0.1)}
    assert "'capacity_mw' is merged over rows 2 to 3, and counts in each" in loaded(path).warnings[0]
    assert not loaded({"file": path, "merged_numbers": "each"}).warnings
    assert sum(capacity for capacity, _ in fleet({"file": path, "merged_numbers": "once"}).values()) == 50


@pytest.mark.parametrize(("choice", "saifi", "lost_mwh"), [(None, 0.2, 3), ("each", 0.2, 6), ("once", 0.1, 3)])
def test_merged_customers_and_energy_of_a_log(choice, saifi, lost_mwh):
    rows = [["start", "duration_min", "customers", "ens_mwh"], [datetime(2023, 5, 1, 9), 60, 10, 3], [None, 90]]
    records = {"file": workbook(rows, "A2:A3", "C2:C3", "D2:D3"), "merged_numbers": choice}
    result = recorded(log(records))
    assert (result.value("SAIFI"), result.value("ENS")) == approx((saifi, lost_mwh))
    assert len(log_warnings(records)) == (0 if choice else 2)


def test_a_record_that_is_two_rows_tall_is_one_record():
    rows = [["start", "duration_min", "customers"], ["2023-05-01", 60, 10], [], ["2023-05-02", 60, 1]]
    assert recorded(log(workbook(rows, "A2:A3", "B2:B3", "C2:C3"))).value("SAIFI") == 0.11


def test_a_cell_merged_across_fills_columns_of_its_kind_only():
    rows = [["id", "capacity_mw", "mttf_h", "mttr_h", "note", "count"], ["A", 50, 100, None, "see annex"]]
    assert fleet(workbook(rows, "C2:D2", "E2:F2")) == {"A": (50, 0.5)}
    rows = [["start", "start_time", "duration_min", "customers"], [datetime(2023, 5, 1, 9), None, 60, 10]]
    assert recorded(log(workbook(rows, "A2:B2"))).value("SAIFI") == 0.1


def test_columns_that_are_merged_in_every_row_are_one_column():
    rows = [["id", None, "capacity_mw", None, "forced_outage_rate"], ["A", None, 50, None, 0.1]]
    path = workbook(rows, "A1:B1", "A2:B2", "C1:D1", "C2:D2")
    assert (fleet(path), loaded(path).warnings) == ({"A": (50, 0.1)}, [])


@pytest.mark.parametrize(
    ("header", "ranges", "columns"),
    [
        ([["id", "capacity_mw", "Outages"], [None, None, "mttf_h", "mttr_h"]], "A1:A2 B1:B2 C1:D1", {}),
        ([["id", "Capacity", "MTTF", "MTTR"], [None, "(MW)", "(h)", "(h)"]], "A1:A2", {}),
        ([["id", "capacity_mw", "mttf_h", "mttr_h"], []], "A1:A2 B1:B2 C1:C2 D1:D2", {}),
        ([["Fleet in kW"], ["id", "Net", "mttf_h", "mttr_h"]], "A1:D1", {"capacity_mw": "Net"}),
        (
            [["Fleet"], ["id", "capacity_mw", "Mean time"], [None, None, "up", "down"]],
            "A1:D1 A2:A3 B2:B3 C2:D2",
            {"mttf_h": "Mean time up", "mttr_h": "down"},
        ),
    ],
)
def test_a_header_of_several_rows(header, ranges, columns):
    path = workbook([*header, ["A", 50, 90, 10], ["B", 60, 90, 10]], *ranges.split())
    assert fleet({"file": path, "columns": columns}) == TWO_UNITS


def test_a_unit_above_the_header_holds_for_the_columns_below():
    rows = [["id", "Capacity (kW)", None, "forced_outage_rate"], [None, "Summer", "Winter"], ["A", 40_000, 50_000, 0.1]]
    path = workbook(rows, "A1:A2", "B1:C1", "D1:D2")
    assert fleet({"file": path, "columns": {"capacity_mw": "Winter"}}) == {"A": (50, 0.1)}


def test_date_and_time_below_start_and_end():
    header = [["Start", None, "End", None, "Customers"], ["Date", "Time", "Date", "Time"]]
    rows = [*header, ["2023-05-01", "09:00", "2023-05-01", "11:00", 10]]
    assert recorded(log(workbook(rows, "A1:B1", "C1:D1", "E1:E2"))).value("SAIDI") == approx(0.2)


def test_a_second_column_below_a_merged_header_is_named_in_a_warning_and_can_be_mapped():
    path = workbook(
        [["start", None, "end", "customers"], ["2023-05-01 00:00", time(9), "2023-05-01 11:00", 10]], "A1:B1"
    )
    assert "'start (2)', as column 2 is called, is not read" in log_warnings(path)[0]
    records = {"file": path, "columns": {"start_time": "start (2)"}}
    assert (recorded(log(records)).value("SAIDI"), log_warnings(records)) == (approx(0.2), [])


def test_a_series_is_filtered_by_a_merged_cell():
    path = workbook([["zone", "load"], ["N", 1], [None, 2], ["S", 3]], "A2:A3")
    load = {"series_mw": {"file": path, "column": "load", "where": {"zone": "N"}}}
    assert gridproof.run(study(generation(load=load), {"type": "convolution"}), workers=1)["m"].period_h == 2


def test_a_merged_id_is_refused():
    path = workbook([HEADER[:3], ["A", 50, 0.1], [None, 60, 0.1]], "A2:A3")
    assert "repeated id" in problems_of(study(generation(path), {"type": "convolution"}))[0]


def archive(path, members):
    with zipfile.ZipFile(path, "w") as file:
        for name, content in members.items():
            file.writestr(name, content)
    return path


def test_merged_cells_of_an_open_document():
    def cell(text, spans=""):
        return f'<table:table-cell office:value-type="string" {spans}><text:p>{text}</text:p></table:table-cell>'

    rows = [
        "".join(map(cell, HEADER[:3])),
        cell("A") + cell(50) + cell("10 %", 'table:number-rows-spanned="2"'),
        cell("B") + cell(60) + "<table:covered-table-cell/>",
    ]
    names = (f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"' for each in ("office", "table", "text"))
    content = (
        f'<office:document-content {" ".join(names)}><office:body><office:spreadsheet><table:table table:name="S">'
        '<table:table-row table:number-rows-repeated="2"><table:table-cell/></table:table-row>'
        + "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
        + "</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    path = archive("t.ods", {"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})
    assert fleet(path) == TWO_UNITS


def test_merged_cells_of_a_binary_workbook():
    def record(kind, data=b""):
        return bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7]) + bytes([len(data)]) + data

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    sheet = record(129) + record(148, struct.pack("<4I", 0, 2, 0, 2)) + record(145)
    for at, row in enumerate([HEADER[:3], ["A", "50", "10 %"], ["B", "60"]]):
        sheet += record(0, struct.pack("<I", at) + bytes(13))
        sheet += b"".join(record(6, struct.pack("<2I", column, 0) + wide(cell)) for column, cell in enumerate(row))
    sheet += record(146) + record(177, struct.pack("<I", 1)) + record(176, struct.pack("<4I", 1, 2, 2, 2)) + record(178)
    book = record(131) + record(143) + record(156, struct.pack("<2I", 0, 1) + wide("rId1") + wide("S")) + record(144)
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    relation = '<Relationships><Relationship Id="rId1" Type="{}" Target="{}"/></Relationships>'
    members = {
        "_rels/.rels": relation.format(f"{kinds}/officeDocument", "xl/workbook.bin"),
        "xl/workbook.bin": book + record(157, bytes(26)) + record(132),
        "xl/_rels/workbook.bin.rels": relation.format(f"{kinds}/worksheet", "worksheets/sheet1.bin"),
        "xl/worksheets/sheet1.bin": sheet + record(130),
    }
    assert fleet(archive("t.xlsb", members)) == TWO_UNITS
