"""What a clerk adds to a filing is named, and passes as long as it hides nothing."""

import io

import pytest
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText, Text
from pypdf.constants import UserAccessPermissions
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, RectangleObject, TextStringObject

import gridproof
from tests.runner.verification.support import build, released, stamp

pytestmark = pytest.mark.xdist_group("verification")

TOP_MARGIN = (380, 815, 560, 835)


@pytest.fixture(params=["today", pytest.param("0.1.0", marks=pytest.mark.slow)])
def filing(request, report):
    content = report if request.param == "today" else released("substation")
    return PdfWriter(clone_from=PdfReader(io.BytesIO(content)))


def verified(writer):
    writer.write("filed.pdf")
    return gridproof.verify("filed.pdf", workers=1)


def sign(writer, rect=(0, 0, 0, 0)):
    names = {"/Type": "/Annot", "/Subtype": "/Widget", "/FT": "/Sig"}
    field = DictionaryObject({NameObject(key): NameObject(value) for key, value in names.items()})
    field[NameObject("/T")] = TextStringObject("Signature1")
    field[NameObject("/Rect")] = RectangleObject(rect)
    field[NameObject("/V")] = DictionaryObject({NameObject("/Type"): NameObject("/Sig")})
    reference = writer.add_annotation(0, field).indirect_reference
    writer.root_object[NameObject("/AcroForm")] = DictionaryObject({NameObject("/Fields"): ArrayObject([reference])})


def lock(writer, password=""):
    writer.encrypt(password, "clerk", permissions_flag=UserAccessPermissions.PRINT, algorithm="AES-256")


def open_at_first_page(writer):
    writer.open_destination = writer.pages[0]


ADDITIONS = {
    "page 1: a digital signature, which was not validated": sign,
    "page 1: a stamp ('Docket 17')": lambda writer: writer.pages[0].merge_page(stamp("Docket 17", 400, 825)),
    "page 2: a stamp ('Docket 17')": lambda writer: writer.pages[1].merge_page(stamp("Docket 17", 250, 8), over=False),
    "page 1: a text box ('Received')": lambda writer: writer.add_annotation(
        0, FreeText(text="Received", rect=TOP_MARGIN)
    ),
    "page 2: a note ('Why?')": lambda writer: writer.add_annotation(1, Text(text="Why?", rect=(5, 500, 25, 520))),
    "page 1: a page added before the report": lambda writer: writer.insert_page(stamp("Dear Sir", 60, 700), 0),
    "a setting for the page at which the file opens": open_at_first_page,
    "a lock against editing": lock,
}


@pytest.mark.parametrize("addition", ADDITIONS)
def test_an_addition_that_hides_nothing_is_named_and_passes(filing, addition):
    ADDITIONS[addition](filing)
    outcome = verified(filing)
    assert outcome.differences == []
    assert list(map(str, outcome.additions)) == [addition]


def test_a_copy_with_everything_passes_and_its_pages_are_counted_as_a_viewer_counts_them(cli, filing):
    own_pages = len(filing.pages)
    for page in filing.pages:
        page.merge_page(stamp("Docket 17", 400, 828))
    sign(filing, (60, 815, 200, 835))
    filing.insert_page(stamp("Dear Sir", 60, 700), 0)
    filing.add_page(stamp("Certificate of service", 60, 700))
    open_at_first_page(filing)
    lock(filing)
    assert {1, own_pages + 2} <= set(verified(filing).unvouched_pages)
    finished = cli("verify", "filed.pdf", "--workers", 1)
    assert finished.exit_code == 0, finished.stdout
    assert "added: page 2: a digital signature, which was not validated" in finished.stdout
    assert f"added: page {own_pages + 2}: a page added after the report" in finished.stdout
    assert f"Take no figure from pages 1 and {own_pages + 2}" in finished.stdout


@pytest.mark.parametrize(("intent", "passes"), [("/FreeText", True), ("/FreeTextCallout", False)])
def test_the_line_of_a_text_box_counts_only_where_it_is_drawn(filing, intent, passes):
    box = FreeText(text="Received", rect=(250, 5, 350, 20))
    box[NameObject("/IT")], box[NameObject("/CL")] = NameObject(intent), RectangleObject((0, 842, 300, 10))
    filing.add_annotation(0, box)
    assert verified(filing).verified == passes


def test_a_stamp_on_the_pages_of_a_house_template_is_named(write, tmp_path):
    write("study/house/report.html", '{% extends "gridproof/pages.html" %}')
    writer = PdfWriter(clone_from=PdfReader(io.BytesIO(build(tmp_path, ", template: house/report.html"))))
    assert verified(writer).additions == []
    writer.pages[1].merge_page(stamp("Docket 17", 400, 828))
    assert list(map(str, verified(writer).additions)) == ["page 2: a stamp ('Docket 17')"]


def test_a_further_attachment_fails_but_leaves_the_numbers_their_verdict(filing):
    filing.add_attachment("final-results.json", b"{}")
    outcome = verified(filing)
    assert (outcome.verified, outcome.numbers, outcome.pages) == (False, "reproduced", "differ")


def test_a_signature_over_the_figures_fails(filing):
    sign(filing, (40, 480, 560, 640))
    assert "lies over the text" in verified(filing).differences[0]


def test_a_note_over_a_plot_fails(report):
    writer = PdfWriter(clone_from=PdfReader(io.BytesIO(report)))
    writer.add_annotation(1, FreeText(text="", rect=(120, 590, 130, 600)))
    assert verified(writer).differences == ["page 2: an annotation or overlay, a text box, lies over a figure"]


def test_a_cover_that_imitates_the_summary_fails(filing):
    filing.insert_page(stamp("Table 2. Checks, worst first Verdict Check Requirement Met", 60, 700), 0)
    assert "imitates" in verified(filing).differences[0]


def test_a_copy_that_needs_a_password_is_refused_with_advice(cli, filing):
    lock(filing, "secret")
    filing.write("filed.pdf")
    finished = cli("verify", "filed.pdf")
    assert (finished.exit_code, "needs a password" in finished.stderr) == (2, True)
