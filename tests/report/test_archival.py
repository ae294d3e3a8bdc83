"""Reports are PDF/A whatever pictures and styles they are given, and show those pictures as they are."""

import base64
import io
from pathlib import Path

import numpy as np
import pypdfium2
import pytest
from PIL import Image

import gridproof
from gridproof.report import pdf
from tests.report.archival_rules import faults
from tests.support import generation, study

RED, GREY = (200, 30, 60), (77, 77, 77)


def picture(mode, color, kind="png", **options):
    content = io.BytesIO()
    Image.new(mode, (120, 60), color).save(content, kind, **options)
    return content.getvalue()


CMYK = picture("CMYK", (55, 225, 195, 0), "jpeg", quality=100)
SVG = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 60" width="200" height="60">'
    '<linearGradient id="g"><stop stop-color="blue"/><stop offset="1" stop-opacity="0.3"/></linearGradient>'
    '<rect width="80" height="60" fill="url(#g)" opacity="0.5"/><text y="20" font-family="Arial">Grid</text>'
    f'<image x="80" width="120" height="60" href="data:image/jpeg;base64,{base64.b64encode(CMYK).decode()}"/></svg>'
)
PICTURES = {
    "alpha.png": (picture("RGBA", (145, 55, 5, 128)), (200, 155, 130)),
    "palette.png": (picture("P", RED), RED),
    "palette-with-key.png": (picture("P", RED, transparency=1), RED),
    "grey.png": (picture("L", 77), GREY),
    "grey-with-alpha.png": (picture("LA", (77, 255)), GREY),
    "16-bit.png": (picture("I;16", 77 * 256 + 200), GREY),
    "16-bit-with-key.png": (picture("I;16", 77 * 256 + 200, transparency=0), GREY),
    "progressive.jpg": (picture("RGB", RED, "jpeg", progressive=True, quality=100), RED),
    "cmyk.jpg": (CMYK, RED),
    "drawing.svg": (SVG.encode(), RED),
}
HOUSE = """
{% extends "gridproof/pages.html" %}
{% block styles %}.ink { height: 60px; background: device-cmyk(0.2 0.6 1 0.5); }{% endblock %}
{% block closing %}
  <div class="ink"></div> <img src="cmyk.jpg"> <p style="background: url(16-bit.png); opacity: 0.5">Approved</p>
  <input value="Name" style="appearance: auto"> <a href="https://example.org">Site</a>
  <a rel="attachment" href="data:text/plain,abc" download="note.txt">Note</a>
{% endblock %}
"""


def report(title="Test", **outputs):
    scenario = study(generation(), {"type": "convolution"}, title=title, outputs={"sections": [], **outputs})
    gridproof.run(scenario, out="out", formats=["pdf"], workers=1)
    return Path("out/report.pdf").read_bytes()


def shows(content, page, color):
    """Whether the page has a patch of that colour, of half the size of the pictures or more."""
    pixels = np.asarray(pypdfium2.PdfDocument(content)[page].render().to_pil().convert("RGB"), dtype=int)
    return (np.abs(pixels - color).max(axis=2) <= 2).sum() > 1500


def house_report(write):
    for name in ("cmyk.jpg", "16-bit.png"):
        write(f"house/{name}", PICTURES[name][0])
    return report(template=write("house/report.html", HOUSE))


def test_a_report_with_plots_commentary_and_signs_in_its_title_is_archival():
    commentary = {"summary": "*Aside*, `code` and a [link](https://example.org)."}
    assert faults(report("<Țară> & نیروگاه", sections=["contents", "methods"], commentary=commentary)) == []


@pytest.mark.parametrize("name", PICTURES)
def test_a_logo_is_archival_and_keeps_its_colour(write, name):
    content, color = PICTURES[name]
    written = report(logo=write(name, content))
    assert faults(written) == []
    assert shows(written, 0, color)


def test_a_separate_accent_in_a_logo_is_printed_on_its_letter(write):
    written = report(logo=write("logo.svg", SVG.replace("Grid", "Re\u0301seau")))
    assert "Réseau" in pypdfium2.PdfDocument(written)[0].get_textpage().get_text_range()


def test_the_pictures_inks_and_fields_of_a_house_template_are_archival(write):
    written = house_report(write)
    assert faults(written) == []
    assert shows(written, 1, RED) and shows(written, 1, (102, 51, 0))


def test_a_report_with_a_converted_logo_verifies(write):
    report(logo=write("logo.jpg", CMYK))
    assert gridproof.verify("out/report.pdf", workers=1).verified


def test_the_rules_find_what_weasyprint_alone_would_write(write, monkeypatch):
    monkeypatch.setattr(pdf, "conform", None)
    monkeypatch.setattr(pdf, "in_archival_colors", bytes)
    monkeypatch.setattr(pdf, "NO_FORM_FIELDS", "")
    clauses = [fault.split()[0] for fault in faults(house_report(write))]
    assert clauses == ["6.2.4.3", "6.2.4.3", "6.2.8", "6.3", "6.4.1"]


def test_the_one_fault_that_is_left_draws_a_warning():
    with pytest.warns(UserWarning, match="boxes, which PDF/A does not allow"):
        found = faults(report("\U0010fffd"))
    # WeasyPrint gives the box of a missing letter the width that Pango left for it.
    assert found == ["6.2.11.5 a width is not that of the font", "6.2.11.8 a letter is missing from its font"]


def test_a_gradient_of_inks_is_refused_with_advice(write):
    gradient = HOUSE.replace("device-cmyk(0.2 0.6 1 0.5)", "linear-gradient(device-cmyk(0 1 1 0), white)")
    write("house/cmyk.jpg", CMYK)
    write("house/16-bit.png", PICTURES["16-bit.png"][0])
    with pytest.raises(gridproof.ScenarioError, match=r"report\.html.*in a gradient; write it as rgb"):
        report(template=write("house/report.html", gradient))
