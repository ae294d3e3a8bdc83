import pytest
import xlsxwriter

import gridproof
from gridproof.scenario.tables.sheet import Gatherer
from tests.support import generation, problems_of, study, system_of

CLEAN = "id,capacity_mw,forced_outage_rate\nCentrală,1200.5,0.05\nG2,60,0.1\n"
EXPECTED = {"Centrală": (1200.5, 0.05), "G2": (60, 0.1)}


def scenario(units, **keys):
    return study(generation(units, **keys), {"type": "convolution"})


def read(table):
    units = system_of(generation(table)).units
    return dict(zip(units.ids, zip(units.capacity_mw, units.outages.unavailability, strict=True), strict=True))


def workbook(path, **sheets):
    with xlsxwriter.Workbook(path) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(rows):
                for column, cell in enumerate(row):
                    sheet.write_formula(at, column, "=NA()", None, cell) if cell == "#N/A" else sheet.write(
                        at, column, cell
                    )
    return path


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ";").replace(".", ","),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Units of the fleet\n\n" + CLEAN.replace("G2", ",,\n\nG2") + "\n\n",
        CLEAN.replace("id,capacity_mw,forced_outage_rate", " ID , Capacity (MW),Forced Outage Rate"),
        CLEAN.replace("1200.5", '"1,200.5"').replace("0.05", "5%"),
        CLEAN.replace(",", ";").replace(".", ",").replace("1200", "1.200"),
        CLEAN.replace("\n", ",,\n"),
    ],
)
def test_an_ordinary_file_reads_as_the_clean_one(write, content):
    assert read(write("u.csv", content if isinstance(content, bytes) else content.encode())) == EXPECTED


def test_a_code_page_is_guessed_with_a_warning_or_declared_without(write):
    path = write("u.csv", CLEAN.encode("cp1250"))
    assert "is not UTF-8" in gridproof.load(scenario(path)).warnings[0]
    assert read({"file": path, "encoding": "cp1250"}) == EXPECTED


@pytest.mark.parametrize(
    ("content", "comma", "point"),
    [
        ('capacity_mw\n"1,234"\n', 1.234, 1234),
        ("capacity_mw\n1.234\n", 1234, 1.234),
        *((f"id{mark}capacity_mw\nG{mark}1.234\n", 1234, 1.234) for mark in ";\t|"),
    ],
)
def test_an_ambiguous_number_is_refused_until_decimal_settles_it(write, content, comma, point):
    path = write("u.csv", content)
    assert "settle it with decimal" in problems_of(scenario(path))[0]
    assert [system_of(generation({"file": path, "decimal": mark})).units.capacity_mw[0] for mark in ",."] == [
        comma,
        point,
    ]


def test_values_typed_in_the_scenario_keep_their_point_beside_a_decimal_comma(write):
    path = write("u.csv", "id;capacity_mw\nA;1,5\nB;2,5\n")
    assert read({"file": path, "change": {"B": {"capacity_mw": "1.234"}}}) == {"A": (1.5, 0), "B": (1.234, 0)}


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("", "u.csv:1:1: the file is empty"),
        ("id,size\nG,1\n", "u.csv:1:1: there is no column 'capacity_mw'"),
        ("id,capacity\nG,1\n", "u.csv:1:1: there is no column 'capacity_mw'; if 'capacity' is meant"),
        ("id,capacity_mw\nG,1,5\n", "u.csv:2:3: row 2 has 3 cells, but the header has 2"),
        ("id,capacity_mw,availability\nG,1\n", "u.csv:2:3: row 2 has 2 cells"),
        ('id,capacity_mw\n"G,1\nH,2\n', "u.csv:2: row 2: check its quotation marks"),
        ('id,capacity_mw\n"two\nlines",1\nH,\n', "u.csv:4:2: row 4 (id 'H'), column 'capacity_mw': a value is needed"),
        ("id,capacity_mw\nG,1\n,2\n", "u.csv:3:1: row 3, column 'id': a value is needed"),
        ("id,capacity_mw\nG,NaN\n", "u.csv:2:2: row 2 (id 'G'), column 'capacity_mw': 'NaN' is not a number"),
        ("id,capacity_mw\nG,5%\n", "u.csv:2:2: row 2 (id 'G'), column 'capacity_mw': '5%' is not a number"),
        ("capacity_mw,count\n1,1.5\n", "u.csv:2:2: row 2, column 'count': must be a whole number"),
        (
            "id;capacity_mw\nG;1.5\nH;2,5\n",
            "u.csv:3:2: row 3 (id 'H'), column 'capacity_mw': the file mixes decimal marks, with '2,5' here and '1.5'",
        ),
        ("capacity_mw,Capacity_MW\n1,2\n", "u.csv:1:2: columns 1 and 2 are both headed"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "u.csv: this is not a text file"),
        (b"PK\x03\x04broken", "u.csv: cannot read the workbook"),
    ],
)
def test_a_faulty_file_is_refused_with_the_place(write, content, expected):
    (problem,) = problems_of(scenario(write("u.csv", content)))
    assert problem.startswith(expected)


def test_a_flood_of_errors_is_cut_short_and_counted(write):
    problems = problems_of(scenario(write("u.csv", "capacity_mw\n" + "x\n" * 500)))
    assert len(problems) == 20
    assert problems[-1].endswith("(and likewise in 480 more rows)")


def test_the_operations_apply_in_their_order(write):
    write("u.csv", "name,fuel,size,availability\nA,coal,1,0.9\nB,gas,2,0.9\nC,oil,3,0.9\nD,gas,4,0.9\n")
    table = {
        "add": [{"id": "B", "capacity_mw": 9}],
        "change": {"D": {"forced_outage_rate": 0.3}},
        "remove": ["B"],
        "set": {"forced_outage_rate": 0.2},
        "where": {"fuel": ["coal", "gas"], "size": [1, 2, 4.0]},
        "columns": {"id": "name", "capacity_mw": "size"},
        "file": "u.csv",
    }
    table["where"]["capacity_mw"] = table["where"].pop("size")
    assert read(table) == {"A": (1, 0.2), "B": (9, 0), "D": (4, 0.3)}
    assert list(read({"file": "u.csv", "columns": table["columns"], "where": {"name": "C"}})) == ["C"]
    assert "2 of 4 rows selected" in gridproof.load(scenario(table)).readings[0].how


def test_typed_rows_take_the_same_operations():
    rows = [{"id": "A", "mw": 1, "site": "north"}, {"id": "B", "mw": 2, "site": "south"}]
    table = {"rows": rows, "columns": {"capacity_mw": "mw"}, "where": {"site": "south"}, "set": {"availability": 0.5}}
    assert read(table) == {"B": (2, 0.5)}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"remove": ["G3"]}, "cannot remove 'G3'"),
        ({"change": {"g2": {"count": 2}}}, "did you mean 'G2'?"),
        ({"set": {"mtr_h": 1}}, "unknown field 'mtr_h'; did you mean 'mttr_h'?"),
        ({"set": {"count": "two"}}, "'two' is not a number"),
        ({"where": {"id": "G7"}}, "no row has 'G7' in 'id'"),
        ({"where": {"fuel": "gas"}}, "unknown column 'fuel'"),
        ({"columns": {"capacity_mw": "capacity_kw"}}, "has no column 'capacity_kw'"),
        ({"columns": {"size": "capacity_mw"}}, "unknown field 'size'"),
        ({"add": [{"id": "G2", "capacity_mw": 1}]}, "repeated id"),
        ({"sheet": "A"}, "'sheet' does not apply"),
        ({"encoding": "klingon"}, "unknown encoding"),
        ({"encoding": "ascii"}, "not valid ascii"),
        ({"rows": []}, "either 'file' or 'rows'"),
        ({"delimeter": ";"}, "did you mean 'delimiter'?"),
    ],
)
def test_a_faulty_operation_is_refused(write, options, message):
    assert message in problems_of(scenario({"file": write("u.csv", CLEAN), **options}))[0]


def test_naming_a_field_turns_off_its_alternatives(write):
    path = write("u.csv", "id,capacity_mw,forced_outage_rate,winter\nG,1,0.5,0.75\n")
    assert read({"file": path, "columns": {"availability": "winter"}}) == {"G": (1, 0.25)}


def test_unused_columns_are_listed_and_a_likely_misspelling_warns(write):
    loaded = gridproof.load(scenario(write("u.csv", "capacity_mw,owner,availabilty,mttr_shifts\n1,4,0.9,2\n")))
    assert loaded.readings[0].unused_columns == ["owner", "availabilty", "mttr_shifts"]
    assert [warning.split("'")[1::2] for warning in loaded.warnings] == [
        ["availabilty", "availability"],
        ["mttr_shifts", "mttr_h"],
    ]


def test_a_series_takes_the_same_reading_options_and_refuses_a_gap(write):
    write("l.csv", "zone;Last\nA;1,5\nB;9\nA;2\n")
    load = {"series_mw": {"file": "l.csv", "column": "last", "where": {"zone": "A"}}}
    assert system_of(generation(load=load)).load.load_mw.tolist() == [1.5, 2]
    gap = {"series_mw": {"file": write("g.csv", "load\n1\n\n2\n\n"), "column": "load"}}
    assert problems_of(study(generation(load=gap), {"type": "convolution"})) == [
        "g.csv:3:1: row 3 is empty; fill the gap, or delete the line"
    ]


def test_a_workbook_mixes_numbers_and_text():
    rows = [["Fleet"], [], ["id", "capacity_mw", "forced_outage_rate"], [4, 1.234, "0,05"], ["G2", "60", 0.1]]
    assert read(workbook("u.xlsx", notes=[["Read me"]], units=rows)) == {"4": (1.234, 0.05), "G2": (60, 0.1)}


def test_a_workbook_with_two_fitting_sheets_needs_one_named():
    path = workbook("u.xlsx", old=[["capacity_mw"], [1]], new=[["capacity_mw"], [2]])
    assert "name one with 'sheet'" in problems_of(scenario(path))[0]
    assert list(read({"file": path, "sheet": "new"}).values()) == [(2, 0)]


def test_an_error_cell_is_not_taken_for_an_empty_one():
    path = workbook("u.xlsx", units=[["id", "capacity_mw", "availability"], ["G", 1, "#N/A"]])
    assert problems_of(scenario(path)) == ["u.xlsx:2:3: row 2 (id 'G'), column 'availability': '#N/A' is not a number"]


@pytest.mark.parametrize(
    "content",
    ["id,capacity_mw\nA,1\nB,2\nTotal:,3\n", "id,capacity_mw\nA,1\nИтого,7\n", "name,capacity_mw\nA,1\nB,2\nSumme,3\n"],
)
def test_a_closing_row_of_totals_is_refused(write, content):
    assert "holds the totals of the others; delete it" in problems_of(scenario(write("u.csv", content)))[0]


def test_a_total_can_be_removed_and_a_mere_sum_only_draws_a_warning(write):
    assert list(read({"file": write("u.csv", "id,capacity_mw\nA,1\nB,2\nTotal,3\n"), "remove": ["Total"]})) == [
        "A",
        "B",
    ]
    for last, warnings in (("G4", 0), ("Jumlah", 1)):
        path = write("u.csv", f"id,capacity_mw\nG1,50\nG2,50\nG3,100\n{last},200\n")
        assert len(gridproof.load(scenario(path)).warnings) == warnings


def test_a_series_that_ends_in_its_sum_is_refused(write):
    load = {"series_mw": {"file": write("l.csv", "load\n" + "1.5\n" * 24 + "36\n"), "column": "load"}}
    assert "row 26 holds the totals" in problems_of(scenario([{"capacity_mw": 2}], load=load))[0]


def test_a_whole_number_with_a_dot_and_three_zeros_is_in_doubt(write):
    assert "settle it with decimal" in problems_of(scenario(write("u.csv", "capacity_mw\tcount\n1\t1.000\n")))[0]


def test_text_in_a_workbook_is_in_doubt_where_a_number_cell_is_not():
    assert "settle it with decimal" in problems_of(scenario(workbook("t.xlsx", a=[["capacity_mw"], ["1.250"], [3]])))[0]
    assert list(read(workbook("n.xlsx", a=[["capacity_mw"], [1.251]])).values()) == [(1.251, 0)]


def test_a_header_that_is_part_of_a_name_draws_a_warning(write):
    (warning,) = gridproof.load(scenario(write("u.csv", "capacity_mw,forced\n1,0.1\n"))).warnings
    assert "If it is 'forced_outage_rate'" in warning


def test_a_file_of_series_is_parsed_once_for_all_its_columns(write, monkeypatch):
    write("series.csv", "load,wind,sun\n5,0.1,0.3\n6,0.2,0.4\n")
    parsed, sheet = [], Gatherer.sheet
    monkeypatch.setattr(Gatherer, "sheet", lambda *args, **keys: parsed.append(1) or sheet(*args, **keys))
    load, *shares = ({"file": "series.csv", "column": name} for name in ("load", "wind", "sun"))
    units = [{"id": name, "capacity_mw": 1, "profile": name} for name in "ab"]
    loaded = gridproof.load(scenario(units, load={"series_mw": load}, profiles=dict(zip("ab", shares, strict=True))))
    assert [reading.unused_columns for reading in loaded.readings] == [[]]
    assert [detail.profile.tolist() for detail in loaded.systems["s"].units.details] == [[0.1, 0.2], [0.3, 0.4]]
    assert len(parsed) == 1
