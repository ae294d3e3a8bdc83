"""Naming what was added to a filed copy, and objecting to whatever could hide or replace a figure."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from pypdf import PdfReader

from gridproof.runner.verification.outcome import Addition
from gridproof.runner.verification.pages.annotations import (
    SIGNATURE,
    annotations_of,
    has_active_content,
    is_signed,
    settings_of,
    with_text,
)
from gridproof.runner.verification.pages.drawn import Box, DrawnPage, Mark, squeezed
from gridproof.runner.verification.pages.own_pages import FiledCopy, OwnPage

_PAPER_PT = {"A4": (595.28, 841.89), "Letter": (612.0, 792.0)}
# An added page with one of these would be taken for the report's own.
_OWN_PHRASES = ("Reliability by method", "Checks, worst first")


@dataclass
class AdditionFindings:
    additions: list[Addition] = field(default_factory=list)
    objections: list[str] = field(default_factory=list)


def examine_additions(pdf: PdfReader, copy: FiledCopy, paper: str) -> AdditionFindings:
    findings = AdditionFindings()
    if has_active_content(pdf):
        findings.objections.append("the PDF holds scripts or forms, by which a viewer may show other pages")
    for page in copy.added:
        _examine_added_page(page, "before" if page.number < copy.own[0].number else "after", findings)
    own = {page.number: page for page in copy.own}
    for number, stored in enumerate(pdf.pages, 1):
        for annotation in annotations_of(stored):
            _examine(annotation.what, [annotation.box] if annotation.box else [], number, own.get(number), findings)
        if number in own:
            findings.objections += _objections_to_frame(own[number], paper, "/OCProperties" in pdf.root_object)
            if marks := [mark for mark in own[number].added if mark.kind != "text" or _has_extent(mark.box)]:
                _examine(_stamp(marks), [mark.box for mark in marks], number, own[number], findings)
    stamps = copy.stamps_on_house_pages
    findings.additions += [Addition(_stamp(marks), number) for number, marks in stamps.items() if marks]
    findings.additions.sort(key=lambda addition: addition.page or 0)
    if is_signed(pdf) and not any(addition.what == SIGNATURE for addition in findings.additions):
        findings.additions.append(Addition(SIGNATURE))
    findings.additions += map(Addition, settings_of(pdf))
    return findings


def _examine(what: str, boxes: list[Box], number: int, page: OwnPage | None, findings: AdditionFindings) -> None:
    covered = next(filter(None, map(page.beneath, boxes)), None) if page else None
    if covered:
        findings.objections.append(f"page {number}: an annotation or overlay, {what}, lies over {covered}")
    else:
        findings.additions.append(Addition(what, number))


def _examine_added_page(page: DrawnPage, side: str, findings: AdditionFindings) -> None:
    text = squeezed("".join(mark.text for mark in page.marks))
    if phrase := next((phrase for phrase in _OWN_PHRASES if _has_caption(text, phrase)), None):
        findings.objections.append(f"page {page.number}: it was added, and imitates the report's table '{phrase}'")
    else:
        findings.additions.append(Addition(f"a page added {side} the report", page.number))


def _has_caption(text: str, phrase: str) -> bool:
    """A cover letter may well name a table. It does not also have that table's headings."""
    return squeezed(phrase) in text and ("MethodSystemPeriod" in text or "VerdictCheckRequirement" in text)


def _objections_to_frame(page: OwnPage, paper: str, has_layers: bool) -> Iterator[str]:
    whole = Box(0.0, 0.0, *_PAPER_PT[paper])
    if page.drawn.is_rotated or any(abs(edge - due) > 0.1 for edge, due in zip(page.drawn.frame, whole, strict=True)):
        yield f"page {page.number}: it has been cropped, resized or turned"
    if has_layers and any(mark.is_optional or (mark.is_nested and mark.is_prose) for mark in page.marks):
        yield f"page {page.number}: a part of the report may be in a layer that a viewer can hide"


def _stamp(marks: list[Mark]) -> str:
    text = " ".join(mark.text for mark in marks)
    if text.strip():
        return with_text("a stamp", text)
    return "a picture" if any(mark.kind == "picture" for mark in marks) else "a drawing"


def _has_extent(box: Box) -> bool:
    return box.right > box.left and box.top > box.bottom
