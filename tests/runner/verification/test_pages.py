"""Doctored pages fail, whichever of the three checks of the pages a report's origin calls for."""

import json
import re

import pytest
from pypdf import PdfWriter
from pypdf.actions import JavaScript
from pypdf.annotations import FreeText, Rectangle
from pypdf.generic import RectangleObject

import gridproof
from tests.runner.verification.support import (
    attachments,
    edit_contents,
    forged,
    glyph,
    print_digit_as,
    released,
    reshape_digit,
    stamp,
    with_manifest,
)

pytestmark = pytest.mark.xdist_group("verification")

TABLES = (40, 480, 560, 640)


@pytest.fixture(params=["today", *(pytest.param(name, marks=pytest.mark.slow) for name in ("other software", "0.1.0"))])
def origin(request, report):
    """A report and its attachments."""
    if request.param == "0.1.0":
        return released("substation"), None
    if request.param == "other software":
        return report, with_manifest(report, renderer="weasyprint 1")
    return report, None


def crop(writer):
    writer.pages[0].cropbox = RectangleObject((0, 600, 595, 842))


def clip(writer):
    edit_contents(writer, lambda data: b"0 0 595 500 re W n\n" + data)


def transpose_digits(writer):
    """Two neighbouring digits change places by their spacing alone, so that the text reads as before."""
    digit = b"<(?:%s)>" % b"|".join(map(glyph, range(10)))
    pair = re.compile(b"(%s)[-0-9. ]*(%s)" % (digit, digit))
    edit_contents(writer, lambda data: pair.sub(rb"-497 \1 994 \2 -497", data))


DOCTORINGS = {
    "digits transposed": (transpose_digits, "page 1: "),
    "digit replaced": (lambda writer: print_digit_as(writer, 2, 1), "page 1: it reads"),
    "digit reshaped": (lambda writer: reshape_digit(writer, 2, 7), "page 1: the text"),
    "painted over": (lambda writer: edit_contents(writer, lambda data: data + b"\n1 g 0 0 600 700 re f"), "lies over"),
    "clipped": (clip, "page 1"),
    "stamped over": (lambda writer: writer.pages[0].merge_page(stamp("Met " * 9, 50, 560, 40)), "lies over"),
    "text box": (lambda writer: writer.add_annotation(0, FreeText(text="Met", rect=TABLES)), "annotation"),
    "white box": (lambda writer: writer.add_annotation(0, Rectangle(TABLES, interior_color="ffffff")), "annotation"),
    "thick link": (lambda writer: writer.add_uri(0, "about:blank", TABLES, [0, 0, 80]), "annotation"),
    "script": (lambda writer: writer.add_open_action(JavaScript("1")), "scripts"),
    "cropped": (crop, "cropped"),
    "page doubled": (lambda writer: writer.insert_page(writer.pages[1], 1), "where it should read 'Page 3 of"),
    "page inserted": (lambda writer: writer.insert_page(stamp("Errata", 60, 700), 1), "lies among"),
    "first page replaced": (
        lambda writer: (writer.remove_page(0), writer.insert_page(stamp("All checks are met", 60, 700), 0)),
        "where it should read 'Page 1 of",
    ),
}


@pytest.mark.parametrize("doctoring", DOCTORINGS)
def test_a_doctored_page_fails(origin, doctoring):
    edit, message = DOCTORINGS[doctoring]
    outcome = gridproof.verify(forged(*origin, edit=edit), workers=1)
    assert (outcome.verified, outcome.numbers, outcome.pages) == (False, "reproduced", "differ")
    assert message in outcome.differences[0]


def test_a_report_without_its_last_page_fails(origin):
    writer = PdfWriter(clone_from=forged(*origin))
    writer.remove_page(len(writer.pages) - 1)
    writer.write("cut.pdf")
    assert "but the report has" in gridproof.verify("cut.pdf", workers=1).differences[0]


def test_saving_the_pages_again_changes_nothing(origin):
    assert gridproof.verify(forged(*origin), workers=1).differences == []


def test_a_changed_drawing_fails_and_the_claim_of_other_software_only_weakens_the_verdict(report):
    def shift_plot(writer):
        edit_contents(writer, lambda data: data.replace(b" l\n", b" l 30 30 l\n"), page=1)

    outcome = gridproof.verify(forged(report, edit=shift_plot))
    assert outcome.differences == ["page 2: the text is right, but something is drawn differently"]
    outcome = gridproof.verify(forged(report, with_manifest(report, renderer="weasyprint 1"), shift_plot))
    assert outcome.pages != "match"
    assert 2 in outcome.unvouched_pages


def test_a_figure_that_is_moved_on_the_summary_fails_under_other_software_too(report):
    result = re.compile(rb"[0-9.]+( [0-9.]+ Tm\s+\[<%s>0<%s>0<%s>)" % (glyph(2), glyph(2), glyph(4)))

    def move_result(writer):
        edit_contents(writer, lambda data: result.sub(rb"460\1", data))

    outcome = gridproof.verify(forged(report, with_manifest(report, renderer="weasyprint 1"), move_result))
    assert outcome.differences == ["page 1: the text '224.4' is out of place"]


def test_a_changed_figure_beyond_the_summary_fails_under_other_software_too(report):
    files = with_manifest(report, renderer="weasyprint 1")
    outcome = gridproof.verify(forged(report, files, lambda writer: print_digit_as(writer, 1, 2, page=1)))
    assert "page 2: it reads" in outcome.differences[0]


@pytest.mark.parametrize(
    ("version", "code", "message"),
    [
        ("0.1.0", ..., "holds 'code', which that release did not write"),
        ("0.1.0", None, "which that release did not write"),
        ("0.0.1", None, "never released"),
        (..., None, "does not identify its code"),
        (..., "0" * 64, "does not show the code"),
    ],
)
def test_claiming_other_code_does_not_get_a_doctored_page_through(report, version, code, message):
    files = attachments(report)
    results = json.loads(files["results.json"])
    results["provenance"] |= {key: claim for key, claim in {"gridproof": version, "code": code}.items() if claim != ...}
    files["results.json"] = json.dumps(results).encode()
    outcome = gridproof.verify(forged(report, files, lambda writer: print_digit_as(writer, 1, 2, page=1)))
    assert not outcome.verified
    assert message in outcome.differences[0]


def test_a_layout_that_was_never_released_fails():
    old = released("substation")
    assert "claims a layout" in gridproof.verify(forged(old, with_manifest(old, summary_layout=99))).differences[0]
