import io
from pathlib import Path

import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter

import gridproof
from tests.support import generation, problems_of, study

EXTENDS = '{% extends "gridproof/pages.html" %}'


def scenario(**outputs):
    checks = [{"name": "Standard", "method": "m", "index": "LOLE", "at_most": 1}]
    return study(
        generation(),
        {"type": "convolution"},
        checks=checks,
        outputs={"template": "house/report.html", "plots": [], **outputs},
    )


def picture(color="navy"):
    content = io.BytesIO()
    Image.new("RGB", (40, 20), color).save(content, "png")
    return content.getvalue()


def test_a_house_template_dresses_its_own_pages_only_and_verify_says_so(cli, write):
    write("house/seal.png", picture())
    write(
        "house/css/house.css",
        "h2 { color: red; background: url(../seal.png); }\n.summary, #provenance, header { display: none; }",
    )
    write(
        "house/closing.html", "<p>Signed for {{ study.title }}, {{ results.checks[0].verdict }}</p><img src='seal.png'>"
    )
    head = '{% block head %}<link rel="stylesheet" href="css/house.css">{% endblock %}'
    write("house/report.html", EXTENDS + head + '{% block closing %}{% include "closing.html" %}{% endblock %}')
    gridproof.run(scenario(logo=write("logo.png", picture("red"))), out="out")
    pdf = PdfReader("out/report.pdf")
    texts = [" ".join(page.extract_text().split()) for page in pdf.pages]
    assert "Not met Standard" in texts[0]
    assert "Signed for Test, not met" in texts[-2]
    assert f"Page {len(texts)} of {len(texts)}" in texts[-1]
    assert "Page 2" in texts[1]
    assert {"report.html", "house.css", "closing.html", "seal.png"} <= set(pdf.attachments)
    page = Path("out/report.html").read_text(encoding="utf-8")
    assert "seal.png'" not in page

    finished = cli("verify", "out/report.pdf")
    assert finished.exit_code == 0, finished.stdout
    assert f"does not vouch for the other pages (2 to {len(texts) - 1})" in finished.stdout
    writer = PdfWriter(clone_from=pdf)
    writer.remove_page(0)
    writer.write("cut.pdf")
    assert cli("verify", "cut.pdf").exit_code == 1
    writer = PdfWriter(clone_from=pdf)
    contents = writer.pages[0]["/Contents"]
    contents.set_data(contents.get_data() + b"\n1 g 0 0 600 700 re f")
    writer.write("covered.pdf")
    assert "page 1: an annotation or overlay, a drawing, lies over" in cli("verify", "covered.pdf").stdout


def test_comments_prose_and_code_are_not_taken_for_files(write):
    write("house/seal.png", picture())
    source = (
        '{% set src = logo %}{# <img src="a.png"> #}<!-- <img src="b.png"> --><p>See url(x) by {{ study.author }}.</p>'
    )
    write("house/report.html", source + '<p style="background: url(seal.png?v=2)">')
    gridproof.run(scenario(), out="out", formats=["html"])
    page = Path("out/report.html").read_text(encoding="utf-8")
    assert "See url(x) by .</p>" in page
    assert "url(data:image/png" in page


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ('{% include "../private.txt" %}', "report.html:1: '../private.txt' lies outside"),
        ('<img src="../private.txt">', "lies outside"),
        ('<img src="link.txt">', "lies outside"),
        ('<link rel="attachment" href="file://PRIVATE">', "lies outside"),
        ("<style>p { background: url(%2e%2e/private.txt) }</style>", "lies outside"),
        ("{% include study.title %}", "write out the name"),
        ('{% include "gridproof/summary.html" %}', "only 'gridproof/pages.html'"),
        (EXTENDS + "{% block provenance %}{% endblock %}", "no block 'provenance' to override"),
        ('a\n<img src="seal.png">', "report.html:2: there is no file 'seal.png'"),
        ("a\n{{ stduy.title }}", "report.html:2: unknown variable 'stduy'; did you mean 'study'?"),
        ("{% if not paged %}\n{{ study.autor }}{% endif %}", "report.html:2: 'study' has no 'autor'; did you mean"),
        ('{% extends "base.html" %}\n{% block sael %}{% endblock %}', "report.html:2: there is no block 'sael'"),
        ("a\n{% if %}", "report.html:2: not a valid template"),
    ],
)
def test_a_template_that_reaches_outside_or_is_faulty_is_refused_before_running(write, source, message):
    private = write("private.txt", "private").resolve()
    write("house/report.html", source.replace("PRIVATE", str(private)))
    write("house/base.html", EXTENDS + "{% block closing %}{% block seal %}{% endblock %}{% endblock %}")
    Path("house/link.txt").symlink_to(private)
    (problem,) = problems_of(scenario())
    assert message in problem


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("{{ study.title.__class__.__mro__ }}", "report.html:1: the template failed: access to attribute '__class__'"),
        ("{{ sections.clear() }}", "unsafe"),
        ("a\n{{ results.files }}", "house/report.html:2: the template failed: .* has no attribute 'files'"),
        ("<img src=\"{{ 'file://' ~ 'PRIVATE' }}\">", "may not load"),
        ('<a rel=attachment href="file://PRIVATE">x</a>', "may not load"),
    ],
)
def test_a_template_stays_in_the_sandbox_while_it_runs(write, source, message):
    write("house/report.html", source.replace("PRIVATE", str(write("private.txt", "private").resolve())))
    with pytest.raises(gridproof.ScenarioError, match=message):
        gridproof.run(scenario(sections=[]), out="out", formats=["pdf"])
    assert not Path("out").exists()


def test_names_that_the_house_defines_or_allows_for_are_no_mistakes(write):
    write("house/macros.html", "{% macro bold(words) %}<b>{{ words }}</b>{% endmacro %}")
    write("house/line.html", "{{ key }}={{ value }};")
    write("house/base.html", EXTENDS + "{% block closing %}{% block seal %}{% endblock %}{% endblock %}")
    write(
        "house/report.html",
        '{% extends "base.html" %}{% block section %}{{ section.id }}{{ super() }}{% endblock %}'
        '{% block seal %}{% from "macros.html" import bold as strong %}'
        '{% for key, value in study.items() if key == "title" %}{% include "line.html" %}{% endfor %}'
        '{{ strong(study.unit | default("none")) }}{% if draft is defined %}{{ draft }}{% endif %}{% endblock %}',
    )
    gridproof.run(scenario(), out="out", formats=["html"])
    assert "title=Test;<b>none</b>" in Path("out/report.html").read_text(encoding="utf-8")
