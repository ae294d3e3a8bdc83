"""What can be checked of pages that cannot be drawn again: the summary's text, its figures and its verdicts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from gridproof.runner.verification.pages.drawn import Box, squeezed
from gridproof.runner.verification.pages.legibility import illegible_or_stray
from gridproof.runner.verification.pages.own_pages import OwnPage
from gridproof.runner.verification.pages.summaries import READERS, Cursor, Misprint, Subject, TextRun

_COMMENTARY = "Commentary by the author"
_SMALLEST_HEADING_PT = 14.0
_SMALLEST_TEXT_PT = 5.5


@dataclass
class SummaryFindings:
    differences: list[str] = field(default_factory=list)
    pages: list[int] = field(default_factory=list)
    """Those that hold the summary."""
    ends_before: str | None = None
    """The heading at which the checked part ends, where its last page goes on."""


def check_summary(pages: Sequence[OwnPage], subject: Subject, layout: int) -> SummaryFindings:
    cursor = Cursor(pages)
    try:
        READERS[layout](cursor, subject)
        _check_end(cursor, "summary" in subject.presentation.commentary)
    except Misprint as misprint:
        return SummaryFindings([str(misprint)])
    last, following = cursor.runs[cursor.place - 1].page, cursor.next_run
    summary = [page for page in pages if page.number <= last.number]
    findings = SummaryFindings(pages=[page.number for page in summary])
    if following and following.page is last:
        line = [run.mark.text for run in cursor.runs[cursor.place :] if _on_one_line(run, following)]
        findings.ends_before = " ".join(" ".join(line).split())[:60]
    for page in summary:
        findings.differences += _faults_of_look(page, cursor)
    return findings


def _on_one_line(first: TextRun, second: TextRun) -> bool:
    return first.page is second.page and first.mark.baseline == second.mark.baseline


def _check_end(cursor: Cursor, has_commentary: bool) -> None:
    """Only the author's commentary or the heading of a section may follow, and nothing may reach back up."""
    following = cursor.next_run
    if following is None or following.page.number > cursor.runs[cursor.place - 1].page.number + 1:
        return
    is_commentary = has_commentary and cursor.peek() == squeezed(_COMMENTARY)
    is_section = not has_commentary and following.mark.size >= _SMALLEST_HEADING_PT
    if not (is_commentary or is_section):
        raise cursor.misprint(f"'{_COMMENTARY}'" if has_commentary else "the heading of the next section")
    last = cursor.runs[cursor.place - 1]
    for place in range(cursor.place, len(cursor.runs)):
        page, mark = cursor.runs[place]
        if page is last.page and mark.baseline >= last.mark.baseline:
            raise Misprint(f"page {page.number}: the text '{mark.text[:60]}' is no part of the summary", place)


def _faults_of_look(page: OwnPage, cursor: Cursor) -> Iterator[str]:
    runs = [run.mark for run in cursor.runs[: cursor.place] if run.page is page]
    goes_on = cursor.next_run is not None and cursor.next_run.page is page
    frame = page.drawn.frame
    region = frame._replace(bottom=min(run.box.bottom for run in runs)) if goes_on else frame
    pictures: list[Box] = [box for holder, box in cursor.pictures if holder is page]
    yield from illegible_or_stray(page, runs, region, pictures)
    if tiny := next((run for run in runs if run.size < _SMALLEST_TEXT_PT), None):
        yield f"page {page.number}: the text '{tiny.text.strip()[:60]}' is too small to read"
