"""A small study, and ways to alter its report."""

import io
import json
from pathlib import Path

from fontTools.ttLib import TTFont
from pypdf import PdfReader, PdfWriter
from pypdf.generic import ContentStream, DictionaryObject, NameObject

import gridproof
from gridproof.report.fonts import text_faces

UNITS = b"id,capacity_mw,mttf_h,mttr_h,owner\nG1,10,90,10,SECRET\nG2,5,90,10,SECRET\n"
STUDY = """format: 1
title: A study to verify
systems:
  s:
    type: generation
    units: UNITS
    load: {levels: [{load_mw: 12, duration_h: 760}, {load_mw: 4, duration_h: 8000}]}
methods: {m: {type: convolution, system: s}}
checks: [{name: Standard, method: m, index: LOLE, at_most: 100}]
outputs: {formats: [pdf], sections: [systems], plots: [fleet]EXTRA}
"""
DIGITS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]


def build(folder, extra="", units="../data/units.csv"):
    for name, content in {
        "data/units.csv": UNITS,
        "study/s.yaml": STUDY.replace("EXTRA", extra).replace("UNITS", units).encode(),
    }.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content)
    gridproof.run(folder / "study/s.yaml", out=folder / "out")
    return (folder / "out/report.pdf").read_bytes()


def released(name):
    """A report that release 0.1.0 made."""
    return (Path(__file__).parent / "released/0.1.0" / f"{name}.pdf").read_bytes()


def attachments(report):
    return {name: contents[0] for name, contents in PdfReader(io.BytesIO(report)).attachments.items()}


def forged(report, files=None, edit=lambda writer: None):
    """The report's pages in a new file, with these attachments and after this edit."""
    writer = PdfWriter()
    for page in PdfReader(io.BytesIO(report)).pages:
        writer.add_page(page)
    for name, content in (attachments(report) if files is None else files).items():
        writer.add_attachment(name, content)
    edit(writer)
    writer.write("forged.pdf")
    return "forged.pdf"


def with_results(report, edit):
    files = attachments(report)
    results = json.loads(files["results.json"])
    edit(results, files)
    return forged(report, {**files, "results.json": json.dumps(results).encode()})


def with_manifest(report, **changes):
    """The attachments, with other entries in `report.json`."""
    files = attachments(report)
    return {**files, "report.json": json.dumps({**json.loads(files["report.json"]), **changes}).encode()}


def edit_contents(writer, change, page=0):
    before = writer.pages[page].get_contents().get_data()
    contents = ContentStream(None, None)
    contents.set_data(change(before))
    assert contents.get_data() != before
    writer.pages[page][NameObject("/Contents")] = writer._add_object(contents)


def glyph(digit):
    """The code of a digit in the regular typeface, as a page's instructions write it."""
    with TTFont(text_faces()[0].file) as font:
        return b"%04x" % font.getGlyphID(DIGITS[digit])


def print_digit_as(writer, digit, other, page=0):
    """The text and the look change together."""
    edit_contents(writer, lambda data: data.replace(b"<%s>" % glyph(digit), b"<%s>" % glyph(other)), page)


def reshape_digit(writer, digit, other):
    """The look changes, while the text that a program extracts stays."""
    for reference in writer.pages[0]["/Resources"]["/Font"].values():
        descriptor = reference.get_object()["/DescendantFonts"][0].get_object()["/FontDescriptor"]
        if str(descriptor["/FontName"]).endswith(("Sans-Pro", "Text")):
            font, content = TTFont(io.BytesIO(descriptor["/FontFile2"].get_data())), io.BytesIO()
            with TTFont(text_faces()[0].file) as whole:
                font["glyf"][font.getGlyphName(int(glyph(digit), 16))] = whole["glyf"][DIGITS[other]]
                font.save(content)
            descriptor["/FontFile2"].set_data(content.getvalue())
            return
    raise AssertionError("the page has no regular typeface")


def stamp(text, x, y, size=9):
    """A page with one line in Helvetica, as a clerk's program lays it over another or sets it before one."""
    page = PdfWriter().add_blank_page(595.28, 841.89)
    font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}
    font = DictionaryObject({NameObject(key): NameObject(value) for key, value in font.items()})
    page[NameObject("/Resources")] = DictionaryObject(
        {NameObject("/Font"): DictionaryObject({NameObject("/Clerk"): font})}
    )
    contents = ContentStream(None, None)
    contents.set_data(f"BT /Clerk {size} Tf {x} {y} Td ({text}) Tj ET".encode())
    page.replace_contents(contents)
    return page
