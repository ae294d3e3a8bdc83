"""Recomputing a report from its own attachments, and giving the two verdicts: on its numbers, and on its pages."""

import os
from collections.abc import Iterator
from pathlib import Path

from gridproof.errors import GridproofError, OutputError, Position, Problem, ScenarioError
from gridproof.report.attachments import MANIFEST, RESULTS, Manifest
from gridproof.report.pdf import PangoMissing
from gridproof.results.study import Results
from gridproof.runner.computing import Computer, Progress, chosen_workers
from gridproof.runner.execution import execute
from gridproof.runner.presenting import presentation_of
from gridproof.runner.unpacking import open_pdf, parse_results, refusal, unpack
from gridproof.runner.verification import remarks
from gridproof.runner.verification.attribution import refusing_corrections
from gridproof.runner.verification.fresh_copy import check_destination, write_fresh_copy
from gridproof.runner.verification.inputs import gather_inputs, strange_attachments
from gridproof.runner.verification.numbers import compare_numbers, grouped_by_correction
from gridproof.runner.verification.outcome import CannotDraw, CannotRecompute, Verification
from gridproof.runner.verification.releases import ClaimedRelease, origin_of
from gridproof.scenario.files import CarriedFiles
from gridproof.scenario.loading import load_file
from gridproof.scenario.model import Scenario
from gridproof.version import __version__

# Every message about a missing optional package has these words.
_MISSING_EXTRA = "install gridproof with its extra"


def verify(
    report: str | os.PathLike[str],
    *,
    inputs: str | os.PathLike[str] | None = None,
    workers: int | None = None,
    progress: Progress | None = None,
    render: str | os.PathLike[str] | None = None,
) -> Verification:
    """Recompute a PDF report, never from the cache, and judge its numbers and its pages.

    `inputs` is a folder with the files that the PDF does not carry. `render` names a new PDF, which gets a fresh
    report of the recomputed results whatever the verdicts are.

    Raises `ScenarioError` if the file is no gridproof report, or an input cannot be found. Raises
    `VerificationIncomplete`, which holds what was found, if this installation lacks something that the check needs.
    """
    path = Path(report)
    if render is not None:
        check_destination(Path(render))
    pdf = open_pdf(path)
    attached = unpack(pdf, path)
    stated = parse_results(attached[RESULTS], path)
    try:
        manifest, scenario_path = Manifest.from_json(attached[MANIFEST]), stated.provenance.inputs[0].path
    except (LookupError, TypeError, ValueError, OverflowError, RecursionError):
        raise refusal(path, f"its attachment {MANIFEST}, or its list of inputs, is missing or damaged") from None
    outcome, origin = Verification(stated), origin_of(stated)
    _check_release_is_known(outcome, origin, path)

    folder = None if inputs is None else Path(inputs)
    contents, faults_of_inputs = gather_inputs(stated.provenance.inputs, attached, folder, path)
    outcome.differences += [*_faults_of_results(attached[RESULTS], origin), *faults_of_inputs]
    files = CarriedFiles(contents)
    try:
        scenario = load_file(files.open_scenario_at(scenario_path), files)
        with chosen_workers(workers) as chosen:
            recomputed = outcome.recomputed = execute(scenario, Computer(chosen, None, progress))
    except GridproofError as error:
        _judge_refusal(outcome, origin, error, path)
        if render is not None:
            outcome.remarks.append("No fresh copy was written, since the study could not be computed.")
        return outcome

    outcome.remarks += remarks.on_versions(origin, stated, recomputed)
    objections = _judge_numbers(outcome, origin, scenario, recomputed)
    objections += strange_attachments(stated.provenance.inputs, attached)
    if render is not None:
        try:
            outcome.remarks += write_fresh_copy(Path(render), scenario, recomputed)
        except OutputError as error:
            raise CannotDraw(outcome, f"no fresh copy was written: {error}") from None
    if outcome.numbers == "differ":
        outcome.remarks.append("The pages were not compared, since the inputs or the results differ already.")
    elif objections:
        outcome.pages = "differ"
        outcome.differences[:0] = objections
    else:
        from gridproof.runner.verification.pages.judging import Subject, judge_pages

        subject = Subject(stated, presentation_of(scenario), manifest.made)
        try:
            judge_pages(outcome, pdf, path, subject, manifest, origin)
        except PangoMissing as error:
            raise CannotDraw(outcome, f"the pages were not compared: {error}") from None
    return outcome


def _check_release_is_known(outcome: Verification, origin: ClaimedRelease, path: Path) -> None:
    if origin.maker == "later release":
        message = (
            f"it was made with gridproof {origin.version[:40]}, and this is {__version__}, which cannot know what a "
            "later release computes or prints; install that release or a later one, and verify again"
        )
        raise CannotRecompute(outcome, [Problem(Position(str(path)), message)])


def _faults_of_results(content: bytes, origin: ClaimedRelease) -> Iterator[str]:
    """Those that show before anything is computed."""
    if origin.objection:
        yield origin.objection
    try:
        Results.from_json(content, strict=True)
    except ValueError:
        yield f"the attached {RESULTS} holds keys that this version of gridproof does not write"


def _judge_refusal(outcome: Verification, origin: ClaimedRelease, error: GridproofError, path: Path) -> None:
    """A study may be refused for want of an extra, because a correction now forbids it, or because it was altered."""
    messages = [str(problem) for problem in error.problems] if isinstance(error, ScenarioError) else [str(error)]
    if wanted := [message for message in messages if _MISSING_EXTRA in message]:
        problems = [Problem(Position(str(path)), f"its study cannot be recomputed here: {text}") for text in wanted]
        raise CannotRecompute(outcome, problems) from None
    explained = [(f"the study is now refused: {text}", refusing_corrections(origin, text)) for text in messages]
    if not outcome.differences and all(corrections for _, corrections in explained):
        outcome.numbers = "corrected"
        outcome.corrections = grouped_by_correction(explained)
        outcome.differences += [change for change, _ in explained]
    elif isinstance(error, ScenarioError):
        outcome.numbers = "differ"
        outcome.differences += [f"the study that it carries is not valid: {message}" for message in messages]
    else:
        raise error


def _judge_numbers(outcome: Verification, origin: ClaimedRelease, scenario: Scenario, recomputed: Results) -> list[str]:
    """Returns the differences in wording that count against the pages: the same code would have written the same."""
    findings = compare_numbers(outcome.stated, recomputed, scenario, origin)
    outcome.differences += findings.unexplained
    if outcome.differences:
        outcome.numbers = "differ"
    else:
        outcome.numbers = "corrected" if findings.corrected else "reproduced"
    outcome.corrections = grouped_by_correction(findings.corrected)
    outcome.differences += [change for change, _ in findings.corrected]
    if origin.maker == "this code":
        return findings.reworded
    if origin.maker == "other code":
        outcome.remarks += remarks.on_later_changes(findings, outcome.stated, recomputed)
    return []
