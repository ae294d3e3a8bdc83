"""However a table is saved, it reads as what it holds; and the limits of the readers."""

import csv
import io
import random
from datetime import datetime, timedelta

import pytest
import xlsxwriter

from gridproof.scenario import decoding, yaml_reader
from gridproof.scenario.files import Files
from gridproof.scenario.nodes import from_python
from gridproof.scenario.reader import Reader
from gridproof.scenario.tables import delimited, sheet
from gridproof.scenario.tables.fields import Field, Layout
from gridproof.scenario.tables.reading import read_table
from tests.support import generation, problems_of, study

FIELDS = [Field("name", "text"), Field("size_mw"), Field("share", "share"), Field("at", "moment")]
NAMES = ["Pădurea Neagră", 'the "old" one', "a;b,c|d\te", "two\nlines", "010", "x^y", "NO"]
DATES = [
    "%Y-%m-%d %H:%M:%S",
    "%Y-%m-%dT%H:%M",
    "%d.%m.%Y %H:%M",
    "%d/%m/%Y %H:%M:%S",
    "%m/%d/%Y %I:%M %p",
    "%d %b %Y %H:%M",
]


def random_file(pick, rows):
    """The bytes, and the line on which each row begins."""
    delimiter, comma, grouping = pick.choice(",;\t|"), pick.random() < 0.5, pick.choice(["", ",", " ", "\u00a0"])
    marks, dates = str.maketrans(".,", ",.") if comma else {}, pick.choice(DATES)
    text, lines = io.StringIO(), []
    ending, quoting = pick.choice(["\n", "\r\n", "\r"]), pick.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n", quoting=quoting)
    text.write(pick.choice(["", f"sep={delimiter}\n", "Report of 2024\n\n"]))
    writer.writerow(pick.choice([["name", "size_mw", "", "share", "at"], [" NAME", "Size (MW)", "", "Share ", "At"]]))
    for name, size, share, at in rows:
        text.write(pick.choice([""] * 20 + ["\n", 4 * delimiter + "\n"]))
        lines.append(text.getvalue().count("\n") + 1)
        written = [f"{size:,.2f}".replace(",", grouping), pick.choice([f"{share}", f"{100 * share:g} %"])]
        size_text, share_text = (each.translate(marks) for each in written)
        writer.writerow([name, size_text, "", share_text, at.strftime(dates)])
    saved = text.getvalue().replace("\n", ending).replace(f"two{ending}lines", "two\nlines")
    return saved.encode(pick.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])), lines


@pytest.mark.parametrize("seed", range(40))
def test_a_table_reads_the_same_however_it_is_saved_and_cut_into_pieces(write, monkeypatch, seed):
    pick = random.Random(seed)
    monkeypatch.setattr(decoding, "PIECE_BYTES", pick.choice([301, 1000, 2**23]))
    monkeypatch.setattr(delimited, "_LEAST_FOR_POLARS", pick.choice([0, 10**9]))
    rows = [
        (
            pick.choice(NAMES),
            pick.randrange(10**8) / 100,
            pick.randrange(9) / 8,
            datetime(2024, 3, 25) + number * timedelta(minutes=pick.randrange(10**5)),
        )
        for number in range(25)
    ]
    content, lines = random_file(pick, rows)
    reader = Reader(Files())
    table = read_table(from_python(write("t.csv", content)), Layout("t", FIELDS), reader)
    assert (reader.error().problems, reader.warnings) == ((), [])
    columns = table.texts("name"), table.numbers("size_mw"), table.numbers("share"), table.moments("at").tolist()
    assert list(zip(*columns, strict=True)) == rows
    assert table.row_numbers.tolist() == lines


def units(path):
    return study(generation(path), {"type": "convolution"})


@pytest.mark.parametrize(
    ("fault", "message"), [("G,1", "has 2 cells"), ("G,1,5,1", "has 4 cells"), ('"G,1,1', "quotation")]
)
def test_a_faulty_row_deep_in_a_large_file_is_found_with_its_line(write, monkeypatch, fault, message):
    monkeypatch.setattr(decoding, "PIECE_BYTES", 30_000)
    lines = ["id,capacity_mw,count", *(f"G{number},1,1" for number in range(15_000))]
    lines[12_345] = fault
    (problem,) = problems_of(units(write("u.csv", "\n".join(lines))))
    assert problem.startswith("u.csv:12346") and message in problem


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Stație Brașov, rețea țărănească".replace("ș", "ş").replace("ț", "ţ"), "cp1250"),
        ("Подстанция Северная", "cp1251"),
        ("Subestação São João", "cp1252"),
    ],
)
def test_the_three_windows_code_pages_are_told_apart(write, text, encoding):
    path = write("t.csv", f"name;size_mw\n{text};1\n".encode(encoding))
    assert read_table(from_python(path), Layout("t", FIELDS), Reader(Files())).texts("name") == [text]


def test_one_stray_byte_does_not_spoil_the_other_names_in_utf_8(write):
    reader, path = Reader(Files()), write("t.csv", "name\nSão João\n".encode() + b"it\x92s\n")
    assert read_table(from_python(path), Layout("t", FIELDS), reader).texts("name") == ["São João", "it\ufffds"]
    assert "not UTF-8 on line 3" in reader.warnings[0]


def test_a_column_with_too_many_values_is_not_kept_for_rules(write, monkeypatch):
    monkeypatch.setattr(sheet, "MOST_LABELS", 2)
    path = write("t.csv", "name,few,many\na,x,1\nb,,2\nc,y,3\n")
    source = {"file": path, "where": {"name": ["b", "c"]}, "add": [{"name": "d"}]}
    ((header, labels),) = (
        read_table(from_python(source), Layout("t", FIELDS, records=True), Reader(Files())).other_columns().items()
    )
    assert (header, [labels.names[code] for code in labels.codes]) == ("few", ["", "y", ""])


def test_a_stray_cell_in_the_far_corner_of_a_sheet_is_refused():
    with xlsxwriter.Workbook("u.xlsx") as book:
        page = book.add_worksheet()
        page.write_column(0, 0, ["capacity_mw", 1])
        page.write(1_048_575, 16_383, "x")
    assert "delete stray cells" in problems_of(units("u.xlsx"))[0]


def test_too_many_columns_are_refused(write):
    assert "more than 20\u202f000 columns" in problems_of(units(write("u.csv", "capacity_mw" + ",1" * 30_000)))[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: " + "[" * 200 + "]" * 200, "nested more than 100 levels"),
        ("a: &0 [x, x]\n" + "".join(f"k{n}: &{n + 1} [{f'*{n}, ' * 9}]\n" for n in range(12)), "expands to more than"),
        ("a: &0 [x]\n" + "".join(f"k{n}: &{n + 1} [*{n}]\n" for n in range(200)), "nested more than 100 levels"),
        ("#" * (yaml_reader.MOST_CHARACTERS + 1), "keep large tables in CSV files"),
    ],
    ids=["nesting", "aliases", "nesting by aliases", "size"],
)
def test_a_scenario_beyond_a_limit_is_refused(write, text, message):
    assert message in problems_of(write("s.yaml", text.encode()))[0]
