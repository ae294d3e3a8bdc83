import csv
import io
import json
import re
from html.parser import HTMLParser

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

import gridproof
from gridproof.report.figures.numbered import Figures
from gridproof.report.presentation import Presentation
from gridproof.report.rendering import render
from gridproof.results.exhibits import Axis, Curve, Series
from tests.support import DAY, UNITS, command, generation, study

pytestmark = pytest.mark.xdist_group("rendering")

HOSTILE = '=<script>x</script> $a^$ {{7*7}} & "q"'
ALL = ["pdf", "html", "csv", "xlsx"]


class Page(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(content)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


@pytest.fixture(scope="module")
def files():
    fleet = [{"id": f"U{at}", "capacity_mw": 1 + at / 8, "mttf_h": 90, "mttr_h": 10} for at in range(50)]
    scenario = {
        "format": 1,
        **dict.fromkeys(("title", "author", "reference"), HOSTILE),
        "systems": {HOSTILE: generation([{**UNITS[0], "id": HOSTILE}, *fleet], {"series_mw": DAY * 2}, load_scale=1.3)},
        "methods": {
            "../exact": {"type": "convolution", "system": HOSTILE},
            HOSTILE: {"type": "sequential", "system": HOSTILE, "years": 300},
        },
        "checks": [
            {"name": "Easy", "method": "../exact", "index": "C", "at_least": 0.1},
            {"name": "Hard", "method": "../exact", "index": "EENS", "at_most": 0},
        ],
    }
    rendered, no_pdf = render(gridproof.run(scenario), ALL)
    assert no_pdf is None
    return rendered


def text_of(pages):
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def test_the_first_page_has_the_title_the_headline_and_the_checks_worst_first(files):
    text = text_of(PdfReader(io.BytesIO(files["report.pdf"])).pages[:1])
    assert HOSTILE in text
    assert "Of 2 required checks, 1 is not met." in text
    assert text.index("SAIFI") < text.index("Hard") < text.index("Easy")
    assert "MWh/period" in text
    assert "/yr" not in text
    assert "SAIFI is given as an upper bound" in text


def test_the_pdf_has_bookmarks_page_numbers_and_no_bitmaps(files):
    pdf = PdfReader(io.BytesIO(files["report.pdf"]))
    titles = [entry.title for entry in pdf.outline if not isinstance(entry, list)]
    assert titles == [
        "Summary",
        "Contents",
        "1 Systems",
        "2 Results by method",
        "3 Methods compared",
        "4 Glossary",
        "5 Provenance",
    ]
    assert f"Page 2 of {len(pdf.pages)}" in text_of(pdf.pages[1:2])
    assert not any(page.images for page in pdf.pages)


def test_a_long_table_is_cut_in_the_pdf_and_whole_elsewhere(files):
    pdf = PdfReader(io.BytesIO(files["report.pdf"]))
    assert "Shown: 30 of 51 rows; all are in the attached results.json." in text_of(pdf.pages)
    assert ".csv" not in text_of(pdf.pages)
    (units,) = (
        each for each in json.loads(pdf.attachments["results.json"][0])["systems"][0]["tables"] if each["id"] == "units"
    )
    assert len(units["columns"][0]["values"]) == 51
    assert [len(content.splitlines()) for name, content in files.items() if name.endswith("-units.csv")] == [52]
    assert b"<td>U0</td>" in files["report.html"]


def test_the_html_fetches_nothing_and_users_text_stays_text(files):
    page = Page(files["report.html"].decode())
    assert not {"script", "link", "img", "iframe"} & {tag for tag, _ in page.tags}
    ids = [attributes["id"] for _, attributes in page.tags if "id" in attributes]
    assert len(ids) == len(set(ids))
    links = [value for _, attributes in page.tags for key, value in attributes.items() if key.endswith(("href", "src"))]
    assert {link.removeprefix("#") for link in links} <= set(ids)
    assert set(re.findall(r"url\(\"?(.)", files["report.html"].decode())) == {"#", "d"}
    assert HOSTILE in page.text
    figures = sum(tag == "figure" for tag, _ in page.tags)
    assert re.findall(r"Figure (\d+)\.", page.text) == [str(number + 1) for number in range(figures)]


def test_a_label_in_a_plot_stays_text():
    names = ["_first", r"$\bad{$", '<b id="x">1.23456']
    curve = Curve("c", "", "", Axis(HOSTILE), Axis("y"), [Series(name, [0, 1], [0, 1]) for name in names])
    page = Page(str(Figures(Presentation()).curve(curve).svg))
    assert all(name in page.text for name in [*names, HOSTILE])


def test_users_text_is_no_formula_and_no_path(files):
    assert all(re.fullmatch(r"(tables/)?\w[\w.-]*", name) for name in files)
    rows = list(csv.DictReader(io.StringIO(files["tables/indices.csv"].decode())))
    assert {row["system"] for row in rows} == {f"'{HOSTILE}"}
    assert float(rows[0]["value"]) == json.loads(files["results.json"])["results"][0]["indices"][0]["value"]
    cells = CalamineWorkbook.from_filelike(io.BytesIO(files["results.xlsx"])).get_sheet_by_name("indices").to_python()
    assert (cells[1][2], cells[1][6]) == (HOSTILE, pytest.approx(float(rows[0]["value"])))


@pytest.mark.parametrize(
    "system",
    [
        generation(load={"constant_mw": 0}),
        generation(load={"constant_mw": 1000}),
        generation([{"capacity_mw": 0}], {"series_mw": [1]}),
        generation([{"capacity_mw": 100, "count": 8, "mttf_h": 1e6, "mttr_h": 1}], {"constant_mw": 50}),
    ],
)
def test_degenerate_studies_render_without_nan_or_zero_plus_minus_zero(system):
    scenario = study(system, {"type": "convolution"})
    scenario["methods"] |= {
        "a": {"type": "sequential", "system": "s", "years": 2},
        "b": {"type": "state-sampling", "system": "s", "samples": 2},
    }
    text = Page(render(gridproof.run(scenario), ["html"])[0]["report.html"].decode().partition("</style>")[2]).text
    assert not re.search(r"\bnan\b|\binf\b|± 0(?![.\d])", text)


@pytest.mark.slow
def test_two_builds_with_source_date_epoch_are_equal_to_the_byte(cli, write, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    path = write(
        "s.yaml", json.dumps(study(generation(), {"type": "sequential", "years": 500}, outputs={"formats": ALL}))
    )
    assert cli("run", path, "--out", "a", "--workers", 1, "--no-cache").exit_code == 0
    assert command("run", path, "--out", "b", "--workers", 2, "--no-cache").returncode == 0
    builds = [
        {file.name: file.read_bytes() for file in (path.parent / folder).rglob("*.*") if file.name != "run.json"}
        for folder in "ab"
    ]
    assert [name for name in builds[0] if builds[0][name] != builds[1][name]] == []
    assert b"2023-11-14" in builds[0]["report.html"]
