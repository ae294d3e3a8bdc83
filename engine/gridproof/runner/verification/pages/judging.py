"""The verdict on the pages. Three checks are possible, and the strictest that the report's origin allows is made.

1. Every mark is compared with a fresh rendering. That needs the same code and the same drawing software.
2. The text is compared with a fresh rendering's and must be legible, besides check 3. That needs the same code.
3. The summary is read against the results, and must be legible. That serves every release.
"""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from itertools import groupby
from pathlib import Path

import pypdfium2
from pypdf import PdfReader

from gridproof.garbage import rare_collections
from gridproof.report.attachments import SUMMARY_LAYOUT, Manifest
from gridproof.report.document import Document, compose
from gridproof.report.pdf import PangoMissing, needs_machine_fonts, own_pages, renderer
from gridproof.runner.unpacking import content_of, reading
from gridproof.runner.verification.outcome import Verification
from gridproof.runner.verification.pages.additions import examine_additions
from gridproof.runner.verification.pages.drawn import squeezed
from gridproof.runner.verification.pages.flow import text_differences
from gridproof.runner.verification.pages.fresh import drawing_difference
from gridproof.runner.verification.pages.legibility import illegible_runs
from gridproof.runner.verification.pages.own_pages import FiledCopy, OwnPage, read_copy
from gridproof.runner.verification.pages.summaries import READERS, Subject
from gridproof.runner.verification.pages.summary_only import check_summary
from gridproof.runner.verification.releases import ClaimedRelease
from gridproof.version import __version__
from gridproof.wording import counted, listed

__all__ = ["Subject", "judge_pages"]

_ADVICE = "'gridproof verify --render NEW.pdf' writes a copy that can be trusted throughout."


@dataclass
class _Findings:
    differences: list[str] = field(default_factory=list)
    unvouched: list[int] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def judge_pages(
    outcome: Verification, pdf: PdfReader, path: Path, subject: Subject, manifest: Manifest, origin: ClaimedRelease
) -> None:
    """Adds to the outcome. The pages are held against the stated results, so that no last digit can differ."""
    if manifest.without_house_template:
        subject = replace(subject, presentation=replace(subject.presentation, template={}))
    with reading(path):
        drawn = pypdfium2.PdfDocument(content_of(pdf))
    with closing(drawn):
        with reading(path):
            copy = read_copy(drawn, has_house_template=bool(subject.presentation.template))
            if len(drawn) != len(pdf.pages):
                copy.faults.insert(0, "two PDF readers find different numbers of pages in the file")
            added = examine_additions(pdf, copy, subject.presentation.paper)
        outcome.additions = added.additions
        if objections := [*copy.faults, *added.objections]:
            findings = _Findings(objections)
        else:
            findings = _check_own_pages(copy, subject, manifest, origin)
    outcome.differences[:0] = findings.differences  # Before the changes that corrections make.
    outcome.unvouched_pages = sorted({*findings.unvouched, *copy.house, *(page.number for page in copy.added)})
    if findings.differences:
        outcome.pages = "differ"
        return
    outcome.pages = "match in part" if findings.unvouched or copy.house else "match"
    outcome.remarks += findings.remarks
    if copy.house:
        outcome.remarks.append(
            f"The report uses a house template: verify does not vouch for the other pages ({_ranges(copy.house)})."
        )
    if copy.added:
        outcome.remarks.append(
            f"The report itself is on {_pages(sorted([*copy.house, *(page.number for page in copy.own)]))}. Take no "
            f"figure from {_pages([page.number for page in copy.added])}: added pages are not vouched for."
        )
    if outcome.pages == "match in part":
        outcome.remarks.append(_ADVICE)


def _check_own_pages(copy: FiledCopy, subject: Subject, manifest: Manifest, origin: ClaimedRelease) -> _Findings:
    if origin.maker == "this code":
        return _against_fresh_pages(copy, subject, manifest)
    if origin.version == __version__:  # Most changes to the code leave the pages as they were.
        try:
            findings = _against_fresh_pages(copy, subject, manifest)
        except PangoMissing:
            pass
        else:
            if not findings.differences:
                return findings
    return _against_results(copy, subject, manifest, origin)


def _against_fresh_pages(copy: FiledCopy, subject: Subject, manifest: Manifest) -> _Findings:
    with rare_collections():
        document = compose(subject.results, subject.presentation, subject.made)
        content = own_pages(document, len(copy.own) + len(copy.house))
    with closing(pypdfium2.PdfDocument(content)) as drawn:
        fresh = read_copy(drawn, has_house_template=True).own
        if len(fresh) == len(copy.own):
            pairs = zip(copy.own, fresh, strict=True)
            differences = {
                theirs.number: found for theirs, ours in pairs if (found := drawing_difference(theirs, ours))
            }
        else:
            differences = dict.fromkeys((page.number for page in copy.own), _other_length(copy, fresh))
        scope = "the summary and the provenance" if copy.house else f"all {counted(len(copy.own), 'page')}"
        if not differences:
            return _Findings(remarks=[f"The text and the drawing of {scope} were compared with a fresh rendering."])
        if manifest.renderer != renderer():
            reason = "The PDF says that other software drew it"
        elif needs_machine_fonts(document):
            reason = "The report has letters that are set in fonts of the author's computer"
        else:
            return _Findings(list(dict.fromkeys(differences.values())))
        redrawn = [page for page in copy.own if page.number in differences]
        found_in_text = list(_differences_in_text(copy, fresh, redrawn, document))
    remark = (
        f"The text of {scope} was compared with a fresh rendering. {reason}, so on {_pages(list(differences))} "
        "verify does not vouch for plots, drawings and colours, nor, beyond the summary, for where each text stands."
    )
    misprints = found_in_text or check_summary(copy.own, subject, SUMMARY_LAYOUT).differences
    return _Findings(misprints, list(differences), [remark])


def _other_length(copy: FiledCopy, fresh: Sequence[OwnPage]) -> str:
    return f"the PDF has {counted(len(copy.own), 'page')} of the report, but the report has {len(fresh)}"


def _differences_in_text(
    copy: FiledCopy, fresh: Sequence[OwnPage], redrawn: Sequence[OwnPage], document: Document
) -> Iterator[str]:
    yield from text_differences(copy.own, fresh, document)
    for page in redrawn:
        if illegible := next(illegible_runs(page, page.text_runs), None):
            yield illegible


def _against_results(copy: FiledCopy, subject: Subject, manifest: Manifest, origin: ClaimedRelease) -> _Findings:
    if manifest.summary_layout not in READERS:
        return _Findings([f"the report claims a layout, {manifest.summary_layout}, that its release did not have"])
    summary = check_summary(copy.own, subject, manifest.summary_layout)
    code = subject.results.provenance.code
    if code and not any(code in squeezed("".join(run.text for run in page.text_runs)) for page in copy.own):
        summary.differences.append("the provenance page does not show the code that the attached results name")
    if summary.differences:
        return _Findings(summary.differences)
    others = [page.number for page in copy.own if page.number not in summary.pages]
    parts = [_pages(others)] if others else []
    if summary.ends_before:
        parts.insert(0, f"page {summary.pages[-1]} from '{summary.ends_before}' on")
        others.insert(0, summary.pages[-1])
    maker = "that code" if origin.version == __version__ else f"gridproof {origin.version}"
    remarks = [
        f"The pages of {maker} cannot be drawn again. The text, figures and verdicts of the summary "
        f"({_pages(summary.pages)}) were checked against the results.",
        f"Not vouched for: {listed([*parts, 'the colours and small pictures of the summary'])}.",
    ]
    return _Findings([], others, remarks)


def _pages(numbers: Sequence[int]) -> str:
    return f"page {numbers[0]}" if len(numbers) == 1 else f"pages {_ranges(numbers)}"


def _ranges(numbers: Sequence[int]) -> str:
    """Such as '2 to 5 and 9'."""
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    return listed([str(run[0]) if len(run) == 1 else f"{run[0]} to {run[-1]}" for run in runs], len(runs))
