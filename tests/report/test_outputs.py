import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

import gridproof
from gridproof.report.figures.numbered import Figures
from gridproof.report.presentation import Presentation
from gridproof.report.variants import variant_section
from tests.methods.feeder.feeders import small
from tests.support import generation, problems_of, study

NAMES = ["Centrală Țânțăreni", "São João", "Надёжность", "نیروگاه"]


def scenario(**outputs):
    return study(generation(), {"type": "convolution"}, outputs=outputs)


def page(**outputs):
    gridproof.run(scenario(**outputs), out="out", formats=["html"])
    return Path("out/report.html").read_text(encoding="utf-8")


def test_the_user_chooses_and_orders_sections_indices_and_plots():
    html = page(sections=["methods", "systems"], indices=["LOLF", "LOLE"], plots=["risk-by-*", "available-capacity"])
    assert re.findall(r'<section id="([a-z]+)"', html) == ["methods", "systems", "provenance"]
    assert "<nav" not in html
    assert re.findall(r'<td class="key">(\w+)', html) == ["LOLF", "LOLE"]
    assert re.findall(r"Figure \d+\. ([^.]*)", html) == ["Risk by hour of day", "Available capacity"]
    assert "Reliability by method" in html


def test_a_plot_or_an_index_that_no_method_gives_is_a_warning():
    warnings = gridproof.run(scenario(plots=["flet"], indices=["CAIDI"])).warnings
    assert warnings == [
        "outputs.plots: there is no plot 'flet'; did you mean 'fleet'?",
        "outputs.indices: no method gives CAIDI.",
    ]


def test_commentary_is_markdown_without_html_pictures_or_scripts(write):
    write("note.md", "# Why\n\n**Bold** <script>x</script> ![p](a.png) [l](javascript:x)")
    html = page(commentary={"summary": "An *aside*.", "methods/m": {"file": "note.md"}})
    assert "An <em>aside</em>." in html
    assert "<h5>Why</h5>" in html
    assert not re.search("<script|<img|href=.javascript", html)


@pytest.mark.parametrize(
    ("outputs", "message"),
    [
        ({"commentary": {"methods/n": "x"}}, "no place 'methods/n'"),
        ({"commentary": {"glossary": "x"}, "sections": ["methods"]}, "no place 'glossary'"),
        ({"sections": ["methods", "summary"]}, "always comes first"),
        ({"indices": ["LOLEE"]}, "did you mean 'LOLE'"),
        ({"paper": "A5"}, "cannot be"),
        ({"logo": "logo.png"}, "is not a PNG, JPEG or SVG"),
    ],
)
def test_a_faulty_choice_is_invalid_input(write, outputs, message):
    write("logo.png", b"\x89PNGdamaged")
    (problem,) = problems_of(scenario(**outputs))
    assert message in problem


def test_letter_paper_and_four_scripts_in_titles_names_and_plots(caplog):
    variants = {name: {"systems": {"s": {"load_scale": 1 + at / 100}}} for at, name in enumerate(NAMES, 1)}
    outputs = {"paper": "letter", "sections": ["variants"], "plots": ["variants-EENS"]}
    gridproof.run({**scenario(**outputs), "title": " ".join(NAMES), "variants": variants}, out="out")
    pdf = PdfReader("out/report.pdf")
    assert (pdf.pages[0].mediabox.width, pdf.pages[0].mediabox.height) == (612, 792)
    assert all(name in pdf.pages[0].extract_text() for name in NAMES[:3])
    svg = Path("out/report.html").read_text(encoding="utf-8").partition("<figure")[2]
    assert all(f">{name}<" in svg for name in NAMES)
    assert f"<desc>{NAMES[3]}</desc>" in svg  # Drawn as shaped outlines, not letter by letter.
    assert ".notdef" not in caplog.text


def test_junit_fails_a_required_check_and_skips_an_optional_one():
    limits = [{"at_most": 1000}, {"at_most": 1}, {"at_most": 1, "required": False}]
    checks = [{"name": "<A> & B", "method": "m", "index": "LOLE", **limit} for limit in limits]
    gridproof.run({**scenario(formats=["junit"]), "checks": checks}, out="out")
    suite = ElementTree.parse("out/junit.xml").find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "skipped")] == ["3", "1", "1"]
    assert [(case.get("name"), case[0].tag) for case in suite] == [
        ("<A> & B", "system-out"),
        ("<A> & B (2)", "failure"),
        ("<A> & B (3)", "skipped"),
    ]


def test_variants_are_plotted_only_in_what_they_change():
    variants = {"more-load": {"systems": {"s": {"load_points": {"set": {"average_kw": 200}}}}}}
    results = gridproof.run(study(small(), {"type": "sequential", "years": 200}, variants=variants), workers=1)
    blocks = variant_section(results, Figures(Presentation()), Presentation()).subsections[0].blocks
    assert [each.title for block in blocks if block.kind == "figures" for each in block.figures] == ["EENS by variant"]
