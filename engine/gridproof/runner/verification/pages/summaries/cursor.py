"""Reading the runs of text on a report's pages in order, and checking that each stands where a reader expects it."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from gridproof.runner.verification.pages.drawn import Box, Mark, squeezed
from gridproof.runner.verification.pages.legibility import is_plain, is_plain_text
from gridproof.runner.verification.pages.own_pages import OwnPage

# A superscript lies less than this above its line, and the next line more than this below.
_SAME_LINE_PT = 4.5
# The heading of a column and the cells under it may differ in padding and in the shapes of their letters.
_SAME_COLUMN_PT = 9.0


class Misprint(Exception):
    """The page departs from the results."""

    def __init__(self, message: str, place: int) -> None:
        super().__init__(message)
        self.place = place
        """How far the reading had come."""


class TextRun(NamedTuple):
    page: OwnPage
    mark: Mark


@dataclass(frozen=True)
class Heading:
    text: str
    is_numeric: bool = False


ReadCell = Callable[[], None]
"""Reads one cell of a table from the cursor."""


class Cursor:
    def __init__(self, pages: Sequence[OwnPage]) -> None:
        self.runs = [TextRun(page, mark) for page in pages for mark in page.text_runs]
        self.place = 0
        self.pictures: list[tuple[OwnPage, Box]] = []
        """Where the layout has a picture, whose content is not checked."""
        self._last_page = pages[-1]

    @property
    def next_run(self) -> TextRun | None:
        return self.runs[self.place] if self.place < len(self.runs) else None

    def peek(self) -> str:
        return squeezed(self.next_run.mark.text) if self.next_run else ""

    def misprint(self, due: str, start: int | None = None) -> Misprint:
        """`due` says what should stand at the cursor, or from `start` on."""
        runs = self.runs[self.place if start is None else start : self.place + 1]
        found = " ".join(" ".join(run.mark.text for run in runs).split())
        page = runs[-1].page if runs else self._last_page
        return Misprint(f"page {page.number}: it reads '{found[-120:]}' where it should read {due}", self.place)

    def text(self, *wordings: str) -> None:
        """Reads any one of these, on as many lines as it takes."""
        start = self.place
        for wording in wordings:
            if self.try_text(wording):
                return
        due = squeezed(wordings[0])
        while self.peek() and due.startswith(self.peek()):
            due = due.removeprefix(self.peek())
            self.place += 1
        raise self.misprint(f"'{' '.join(wordings[0].split())[:300]}'", start)

    def try_text(self, wording: str) -> bool:
        due, found, end = squeezed(wording), "", self.place
        if is_plain_text(due):
            while end < len(self.runs) and found != due and due.startswith(found):
                found += squeezed(self.runs[end].mark.text)
                end += 1
            if found != due:
                return False
            self._check_lines(self.runs[self.place : end])
        else:
            end = self._end_of_other_script(due)
            if end < 0:
                return False
        self.place = end
        return True

    def figure(self, is_right: Callable[[str], bool], due: str) -> None:
        """Reads one run, such as a number."""
        if not is_right(self.peek()):
            raise self.misprint(due)
        self.place += 1

    def below(self, read: Callable[[], object]) -> None:
        """Reads something that must begin under all that was read before."""
        start = self.place
        read()
        self._check_below(start)

    def table(
        self, headings: Sequence[Heading], rows: Iterable[Sequence[ReadCell]], in_any_order: bool = False
    ) -> None:
        """The headings are repeated on each page."""
        columns = self._headings(headings)
        waiting = list(rows)
        while waiting:
            if self.next_run and self.next_run.page is not self.runs[self.place - 1].page:
                columns = self._headings(headings)
            waiting.pop(self._one_of(waiting if in_any_order else waiting[:1], headings, columns))

    def _one_of(self, rows: Sequence[Sequence[ReadCell]], headings: Sequence[Heading], columns: list[Box]) -> int:
        """Which of the rows stands at the cursor. If none does, the one that was read furthest gives the message."""
        start, misprints = self.place, []
        for number, row in enumerate(rows):
            try:
                self._check_columns(self._row(row), headings, columns)
            except Misprint as misprint:
                misprints.append(misprint)
                self.place = start
            else:
                return number
        raise max(misprints, key=lambda misprint: misprint.place)

    def _headings(self, headings: Sequence[Heading]) -> list[Box]:
        def reader(heading: Heading) -> ReadCell:
            return lambda: self.text(heading.text)

        cells = self._row([reader(heading) for heading in headings])
        return [Box.around(run.mark.box for run in cell) if cell else Box(0, 0, 0, 0) for cell in cells]

    def _row(self, readers: Sequence[ReadCell]) -> list[list[TextRun]]:
        row_start, cells = self.place, []
        for read in readers:
            start = self.place
            read()
            cells.append(self.runs[start : self.place])
        filled = [cell for cell in cells if cell]
        for cell in filled:
            first, row_first = cell[0], filled[0][0]
            if first.page is row_first.page and abs(first.mark.baseline - row_first.mark.baseline) > _SAME_LINE_PT:
                raise self._misplaced(first)
            if all(is_plain_text(run.mark.text) for run in cell):
                self._check_lines(cell)
        self._check_below(row_start)
        return cells

    def _check_columns(self, cells: list[list[TextRun]], headings: Sequence[Heading], columns: list[Box]) -> None:
        for cell, heading, column in zip(cells, headings, columns, strict=True):
            if cell and column.right:
                box = Box.around(run.mark.box for run in cell)
                offset = box.right - column.right if heading.is_numeric else box.left - column.left
                if abs(offset) > _SAME_COLUMN_PT:
                    raise self._misplaced(cell[0])
                if heading.is_numeric:
                    self._check_flush_right(cell, column)

    def _check_flush_right(self, cell: list[TextRun], column: Box) -> None:
        """Each part of a figure leads on to the next part, or else ends its line at the column's edge."""
        for run, following in pairwise([*cell, None]):
            assert run is not None
            goes_on = following is not None and abs(following.mark.baseline - run.mark.baseline) <= _SAME_LINE_PT
            edge = following.mark.box.left if following and goes_on else column.right
            if abs(edge - run.mark.box.right) > _SAME_COLUMN_PT:
                raise self._misplaced(run)

    def _check_lines(self, runs: Sequence[TextRun]) -> None:
        for before, run in pairwise(runs):
            drop = before.mark.baseline - run.mark.baseline
            goes_right = drop > -_SAME_LINE_PT and run.mark.box.left > before.mark.box.left
            if run.page is before.page and not (goes_right or drop > _SAME_LINE_PT):
                raise self._misplaced(run)

    def _check_below(self, start: int) -> None:
        if start == self.place:
            return
        first = self.runs[start]
        above = [run.mark.baseline for run in self.runs[:start] if run.page is first.page]
        if above and first.mark.baseline >= min(above):
            raise self._misplaced(first)

    def _misplaced(self, run: TextRun) -> Misprint:
        return Misprint(f"page {run.page.number}: the text '{run.mark.text.strip()[:60]}' is out of place", self.place)

    def _end_of_other_script(self, due: str) -> int:
        """Joined, reordered or missing letters cannot be read back from a PDF, so only the plain ones are counted."""
        wanted, found, end = Counter(filter(is_plain, due)), Counter[str](), self.place
        while end < len(self.runs):
            text = squeezed(self.runs[end].mark.text)
            plain = Counter(filter(is_plain, text))
            if found == wanted and (plain or self._starts_another_cell(end)):
                break
            found += plain
            if not found <= wanted:
                return -1
            end += 1
        return end if found == wanted else -1

    def _starts_another_cell(self, place: int) -> bool:
        if place == self.place:
            return False
        before, mark = self.runs[place - 1].mark, self.runs[place].mark
        return mark.size != before.size or mark.box.left > before.box.right + mark.size * 0.8
