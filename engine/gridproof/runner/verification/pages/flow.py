"""Comparing a report's text with a fresh rendering's, where other software or fonts break lines and pages elsewhere."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from gridproof.report.document import Document
from gridproof.report.layout import Block, FigureBlock, Section, TableBlock
from gridproof.runner.verification.pages.drawn import squeezed
from gridproof.runner.verification.pages.legibility import is_plain, is_plain_text
from gridproof.runner.verification.pages.own_pages import OwnPage

_LEADER = re.compile(r"\.+")
_LIST_MARKER = re.compile(r"\d+\.")
_CONTEXT = 25


@dataclass
class _Flow:
    """The plain characters of all pages as one text."""

    text: str
    pages: list[int]
    """The page of each character."""

    def take_out(self, passage: str) -> bool:
        start = self.text.find(passage)
        if start >= 0:
            self.text = self.text[:start] + self.text[start + len(passage) :]
            del self.pages[start : start + len(passage)]
        return start >= 0


def text_differences(pages: Sequence[OwnPage], fresh: Sequence[OwnPage], document: Document) -> Iterator[str]:
    running_titles = {_plain(page.margin_text) for page in fresh}
    if retitled := next((page for page in pages if _plain(page.margin_text) not in running_titles), None):
        yield f"page {retitled.number}: its running title reads '{retitled.margin_text[:120]}'"
    blocks = list(_blocks_of(document))
    headings = {_heading_row(block) for block in blocks if isinstance(block, TableBlock)}
    theirs, ours = _flow(pages, headings), _flow(fresh, headings)
    # A tall figure floats to where there is room, so captions have no fixed place in the text.
    for figure in (figure for block in blocks if isinstance(block, FigureBlock) for figure in block.figures):
        caption = _plain(f"Figure {figure.number}. {figure.title}. {figure.caption}")
        if ours.take_out(caption) and not theirs.take_out(caption):
            yield f"the caption of figure {figure.number} is missing or was changed"
            return
    if theirs.text != ours.text:
        pairs = enumerate(zip(theirs.text, ours.text, strict=False))
        place = next((at for at, (their, our) in pairs if their != our), min(len(theirs.text), len(ours.text)))
        found, due = (flow.text[max(place - _CONTEXT, 0) : place + _CONTEXT] for flow in (theirs, ours))
        page = theirs.pages[min(place, len(theirs.pages) - 1)] if theirs.pages else pages[0].number
        yield f"page {page}: it reads '{found}' where it should read '{due}' (spaces left out)"
    elif _has_other_scripts(pages) and not _has_other_scripts(fresh):
        yield "the pages hold signs that are no part of the report"


def _flow(pages: Sequence[OwnPage], headings: set[str]) -> _Flow:
    """Without the headings that a table repeats on each page, which depend on where the pages break."""
    flow = _Flow("", [])
    for page in pages:
        text = "".join(_without_page_references([_plain(run.text) for run in page.text_runs]))
        repeated = max((heading for heading in headings if text.startswith(heading)), key=len, default="")
        flow.text += text[len(repeated) :]
        flow.pages += [page.number] * (len(text) - len(repeated))
    return flow


def _without_page_references(runs: list[str]) -> Iterator[str]:
    """In the contents, dots lead to a page number. The numbers of a list are painted late, wherever the page ends."""
    dots = 0
    for run in runs:
        if not (_LEADER.fullmatch(run) or (dots > 1 and run.isdigit()) or _LIST_MARKER.fullmatch(run)):
            yield run
        dots = dots + 1 if _LEADER.fullmatch(run) else 0


def _plain(text: str) -> str:
    return "".join(filter(is_plain, squeezed(text)))


def _has_other_scripts(pages: Sequence[OwnPage]) -> bool:
    return not all(is_plain_text(run.text) for page in pages for run in page.text_runs)


def _heading_row(table: TableBlock) -> str:
    return _plain("".join(header.name + header.unit for header in table.headers))


def _blocks_of(document: Document) -> Iterator[Block]:
    summary = document.summary
    yield from filter(None, [summary.headline, summary.checks, *summary.findings])
    waiting: list[Section] = [*document.sections, document.provenance]
    while waiting:
        section = waiting.pop()
        yield from section.blocks
        waiting += section.subsections
