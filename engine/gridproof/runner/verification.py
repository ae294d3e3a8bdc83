"""Recomputing a report from its own attachments, and comparing its numbers and its pages."""

import difflib
import hashlib
import io
import os
import posixpath
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from pypdf import PdfReader

from gridproof.errors import ScenarioError
from gridproof.garbage import rare_collections
from gridproof.report.attachments import MANIFEST, RESULTS, Manifest, attachment_names
from gridproof.results.mismatches import mismatches
from gridproof.results.study import InputFile, Results
from gridproof.runner.computing import Computer, Progress, chosen_workers
from gridproof.runner.execution import execute
from gridproof.runner.presenting import presentation_of
from gridproof.runner.unpacking import (
    Page,
    PageReader,
    has_active_content,
    open_pdf,
    parse_results,
    reading,
    refusal,
    unpack,
)
from gridproof.scenario.files import MOST_BYTES, CarriedFiles
from gridproof.scenario.loading import load_file
from gridproof.scenario.model import Scenario
from gridproof.version import __version__
from gridproof.wording import counted, listed, quoted


@dataclass
class Verification:
    stated: Results
    recomputed: Results | None = None
    differences: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    """What was compared, and what is not vouched for."""

    @property
    def verified(self) -> bool:
        return not self.differences


def verify(
    report: str | os.PathLike[str],
    *,
    inputs: str | os.PathLike[str] | None = None,
    workers: int | None = None,
    progress: Progress | None = None,
) -> Verification:
    """Recompute a PDF report, never from the cache. `inputs` is a folder with the files that the PDF does not carry.

    Raises `ScenarioError` if the file is no gridproof report, or an input cannot be found.
    """
    path = Path(report)
    pdf = open_pdf(path)
    attached = unpack(pdf, path)
    stated = parse_results(attached[RESULTS], path)
    with reading(path):
        manifest, scenario_path = Manifest.from_json(attached[MANIFEST]), stated.provenance.inputs[0].path
    outcome = Verification(stated)
    try:
        Results.from_json(attached[RESULTS], strict=True)
    except ValueError:
        outcome.differences.append(f"the attached {RESULTS} holds keys that this version of gridproof does not write")
    files = CarriedFiles(dict(_inputs(attached, None if inputs is None else Path(inputs), path, outcome)))
    try:
        scenario = load_file(files.open_scenario_at(scenario_path), files)
    except ScenarioError as error:
        outcome.differences += [f"the study that it carries is not valid: {problem}" for problem in error.problems]
        return outcome
    with chosen_workers(workers) as chosen:
        recomputed = outcome.recomputed = execute(scenario, Computer(chosen, None, progress))
    tolerances = {
        (id, name): task.method.tolerance
        for name, variant in scenario.variants.items()
        for id, task in variant.tasks.items()
    }
    outcome.differences += mismatches(stated, recomputed, tolerances)
    outcome.remarks += _version_remarks(stated, recomputed)
    if outcome.differences:
        outcome.remarks.append("The pages were not compared, since the inputs or the results differ already.")
    else:
        _compare_pages(pdf, path, scenario, manifest, outcome)
    return outcome


def _inputs(
    attached: dict[str, bytes], folder: Path | None, path: Path, outcome: Verification
) -> Iterator[tuple[str, bytes]]:
    listed_inputs = outcome.stated.provenance.inputs
    names, missing = attachment_names(listed_inputs), []
    if folder is not None and not folder.is_dir():
        raise refusal(folder, "there is no such folder")
    for file in listed_inputs:
        content = attached.get(names[file.path])
        content = _find(file, folder) if content is None and folder is not None else content
        if content is None:
            missing.append(file.path)
            continue
        if hashlib.sha256(content).hexdigest() != file.sha256:
            outcome.differences.append(f"input {file.path} is not the file that the report was computed from")
        yield file.path, content
    if missing:
        remedy = "give the folder that holds them with --inputs" if folder is None else f"nor are they in '{folder}'"
        raise refusal(path, f"it does not carry the inputs {quoted(missing)}; {remedy}")
    if extra := [name for name in attached if name not in (RESULTS, MANIFEST, *names.values())]:
        outcome.differences.append(f"the PDF carries files that are no part of the study: {listed(extra)}")


def _find(file: InputFile, folder: Path) -> bytes | None:
    """By content, anywhere in the folder; failing that, a namesake. The report's path is never followed."""
    name = posixpath.basename(file.path)
    candidates = sorted(
        (path for path in folder.rglob("*") if path.is_file()), key=lambda path: (path.name != name, path)
    )
    candidates = [path for path in candidates if os.access(path, os.R_OK) and path.stat().st_size <= MOST_BYTES]
    for path in candidates:
        with path.open("rb") as opened:
            if hashlib.file_digest(opened, "sha256").hexdigest() == file.sha256:
                return path.read_bytes()
    return candidates[0].read_bytes() if candidates and candidates[0].name == name else None


def _version_remarks(stated: Results, recomputed: Results) -> Iterator[str]:
    if stated.provenance.gridproof == __version__:
        yield f"The report was made with this version of gridproof, {__version__}."
    else:
        yield (
            f"The report was made with another version of gridproof, {stated.provenance.gridproof}; this is "
            f"{__version__}. A difference may come from that: verify with the report's version to be sure."
        )
    theirs, ours = stated.provenance.libraries, recomputed.provenance.libraries
    if others := [f"{name} {theirs.get(name)} (here {ours[name]})" for name in ours if theirs.get(name) != ours[name]]:
        yield f"It was computed with {listed(others)}."


def _compare_pages(pdf: PdfReader, path: Path, scenario: Scenario, manifest: Manifest, outcome: Verification) -> None:
    """Against pages made from the stated results, which have just been confirmed, so that no last digit can differ."""
    from gridproof.report.document import compose
    from gridproof.report.pdf import own_pages, renderer

    with reading(path):
        total = len(pdf.pages)
        if has_active_content(pdf):
            outcome.differences.append("the PDF holds scripts or forms, by which a viewer may show other pages")
    stated = outcome.stated
    with rare_collections():
        document = compose(stated, presentation_of(scenario), manifest.made)
        content, summary_pages = own_pages(document, total)
    fresh = PdfReader(io.BytesIO(content)).pages
    numbers = list(range(min(total, len(fresh))))
    if total < len(fresh) or (summary_pages is None and total != len(fresh)):
        outcome.differences.append(f"the PDF has {counted(total, 'page')}, but the report has {len(fresh)}")
    elif summary_pages is not None:
        numbers[summary_pages:] = range(total - len(fresh) + summary_pages, total)
    same_renderer = (manifest.renderer, stated.provenance.gridproof) == (renderer(), __version__)
    redrawn, pages = [], PageReader()
    for number, page in zip(numbers, fresh, strict=False):
        with reading(path):
            theirs = pages.read(pdf.pages[number])
        ours = pages.read(page)
        if difference := _page_difference(theirs, ours):
            outcome.differences.append(f"page {number + 1}: {difference}")
        # The pages of a house template add to the resources.
        elif same_renderer and (
            theirs.painting != ours.painting or (not summary_pages and theirs.resources != ours.resources)
        ):
            redrawn.append(str(number + 1))
    if redrawn:
        outcome.differences.append(f"page {listed(redrawn, 12)}: the text is right, but something is drawn differently")
    outcome.remarks += _page_remarks(total, len(fresh), summary_pages, same_renderer)


def _page_difference(theirs: Page, ours: Page) -> str | None:
    if "".join(theirs.text.split()) != "".join(ours.text.split()):
        shown, right = theirs.text.split(), ours.text.split()
        changes = difflib.SequenceMatcher(None, shown[:20_000], right, autojunk=False).get_opcodes()
        _, start, end, first, last = next((change for change in changes if change[0] != "equal"), changes[0])
        found, wanted = (
            " ".join(words[max(a - 2, 0) : min(b, a + 12) + 2])
            for words, a, b in ((shown, start, end), (right, first, last))
        )
        return f"it reads '{found}' where it should read '{wanted}'"
    return "a picture or an annotation has been added or removed" if theirs.overlays != ours.overlays else None


def _page_remarks(total: int, own: int, summary_pages: int | None, same_renderer: bool) -> Iterator[str]:
    pages = f"all {counted(total, 'page')}" if summary_pages is None else "the summary and the provenance"
    if same_renderer:
        yield f"The text and the drawing of {pages} were compared with a fresh rendering."
    else:
        yield (
            f"The text of {pages} was compared with a fresh rendering. The PDF says that other software drew it, so "
            "verify does not vouch for its plots, or for anything drawn over the text."
        )
    if summary_pages is not None:
        yield (
            "The report uses a house template: verify does not vouch for the other pages "
            f"({summary_pages + 1} to {summary_pages + total - own}), or for the embedded fonts."
        )
