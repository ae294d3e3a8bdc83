"""Telling a report's own pages, and its own marks on them, from what was added to a filed copy."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby

import pypdfium2

from gridproof.runner.verification.pages.drawn import Box, DrawnPage, Mark, squeezed
from gridproof.wording import counted

# Every release ends each of its pages with these two runs of text.
_FOOTER = squeezed("Computed with gridproof")
_PAGE_NUMBER = re.compile(r"Page(\d{1,6})(?:of(\d{1,6}))?")
_MARGIN_ABOVE_PT, _MARGIN_BELOW_PT = 47.0, 50.0
# Something this close beside a number could be read as one of its digits.
CLEARANCE_PT = 6.0, 0.5


@dataclass(frozen=True)
class OwnPage:
    drawn: DrawnPage
    marks: list[Mark]
    """The report's own."""
    added: list[Mark]
    """Painted before or after them."""
    printed_number: int
    printed_total: int | None
    """None on the pages of a house template."""

    @property
    def number(self) -> int:
        """In the PDF."""
        return self.drawn.number

    @cached_property
    def text_runs(self) -> list[Mark]:
        """In reading order, without plots, the running title, the footer, and the bullets, which are painted late."""
        lowest, highest = _MARGIN_BELOW_PT, self.drawn.frame.top - _MARGIN_ABOVE_PT
        runs = [mark for mark in self.marks if mark.is_prose and lowest < mark.baseline < highest]
        return [run for run in runs if squeezed(run.text) not in ("", "•")]

    @cached_property
    def margin_text(self) -> str:
        """The running title and reference."""
        highest = self.drawn.frame.top - _MARGIN_ABOVE_PT
        return "".join(mark.text for mark in self.marks if mark.is_prose and mark.baseline >= highest)

    @cached_property
    def figures(self) -> list[Box]:
        """The plots and pictures, each with the blank paper inside it."""
        frame = self.drawn.frame
        lowest, highest = _MARGIN_BELOW_PT, frame.top - _MARGIN_ABOVE_PT
        groups = groupby(self.marks, key=lambda mark: mark.is_typeset)
        boxes = [Box.around(mark.box for mark in marks) for is_typeset, marks in groups if not is_typeset]
        return [Box(box.left, max(box.bottom, lowest), box.right, min(box.top, highest)) for box in boxes]

    def beneath(self, box: Box) -> str | None:
        """In words, what of the report's own lies in this box."""
        for mark in self.marks:
            if mark.is_prose and mark.text.strip() and mark.box.grown(*CLEARANCE_PT).overlaps(box):
                return f"the text '{' '.join(mark.text.split())[:40]}'"
        return "a figure" if any(figure.overlaps(box) for figure in self.figures) else None


@dataclass
class FiledCopy:
    own: list[OwnPage] = field(default_factory=list)
    house: list[int] = field(default_factory=list)
    """The pages, by their numbers in the PDF, that a house template laid out."""
    added: list[DrawnPage] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    """Why the report's own pages are not all there, once each and in order."""
    stamps_on_house_pages: dict[int, list[Mark]] = field(default_factory=dict)


def read_copy(document: pypdfium2.PdfDocument, has_house_template: bool) -> FiledCopy:
    pages = [DrawnPage(document, number) for number in range(1, len(document) + 1)]
    own = [page for page in map(own_part, pages) if page and page.printed_total is not None]
    if not own:
        return FiledCopy(faults=["the PDF has none of the report's pages, which end with 'Computed with gridproof'"])
    first, last = own[0].number, own[-1].number
    between = sorted(set(range(first, last + 1)) - {page.number for page in own})
    copy = FiledCopy(own, between if has_house_template else [], pages[: first - 1] + pages[last:])
    copy.faults = list(_faults_of_sequence(own, [] if has_house_template else between))[:1]
    copy.stamps_on_house_pages = {number: _stamps_in_margins(pages[number - 1]) for number in copy.house}
    return copy


def _stamps_in_margins(page: DrawnPage) -> list[Mark]:
    """A template may paint anything, but its own text in the margins is at the scale of all typeset text."""
    lowest, highest = _MARGIN_BELOW_PT, page.frame.top - _MARGIN_ABOVE_PT
    texts = [mark for mark in page.marks if mark.kind == "text" and not mark.is_typeset]
    return [mark for mark in texts if not lowest < mark.baseline < highest]


def _faults_of_sequence(own: list[OwnPage], intruders: list[int]) -> Iterator[str]:
    first, total = own[0], own[0].printed_total
    for number in intruders:
        yield f"page {number}: it lies among the report's own pages, but is not one of them"
    if repeated := next((page for page in own[1:] if page.printed_number == 1), None):
        yield f"pages {first.number} and {repeated.number} both claim to be the report's first page"
    for page in own:
        due = page.number - first.number + 1
        if (page.printed_number, page.printed_total) != (due, total):
            found = f"Page {page.printed_number} of {page.printed_total}"
            yield f"page {page.number}: it reads '{found}' where it should read 'Page {due} of {total}'"
    present = own[-1].number - first.number + 1
    if present != total:
        yield f"the PDF has {counted(present, 'page')} of the report, but the report has {total}"


def own_part(page: DrawnPage) -> OwnPage | None:
    """A page is painted from its first typeset mark to its footer. Stamping tools paint before or after that."""
    marks = page.marks
    for end in range(2, len(marks) + 1):
        footer, numbering = marks[end - 2 : end]
        is_footer = footer.is_prose and footer.baseline < _MARGIN_BELOW_PT and squeezed(footer.text) == _FOOTER
        if is_footer and (found := _PAGE_NUMBER.fullmatch(squeezed(numbering.text))):
            start = next(place for place, mark in enumerate(marks) if mark.is_typeset)
            total = int(found[2]) if found[2] else None
            return OwnPage(page, marks[start:end], marks[:start] + marks[end:], int(found[1]), total)
    return None
