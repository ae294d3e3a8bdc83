"""`gridproof verify`. What it finds goes to stdout."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from gridproof.cli.console import CHECK_FAILED, SUCCESS, progress_bar, show
from gridproof.report.plain_text import headline_lines, verdict_lines
from gridproof.results.study import Results
from gridproof.runner.verification import Verification, VerificationIncomplete, verify
from gridproof.wording import counted, listed

_MOST_DIFFERENCES = 40
_MOST_CHANGES_OF_A_CORRECTION = 8


def verify_report(report: Path, inputs: Path | None, workers: int | None, render: Path | None) -> int:
    try:
        with progress_bar() as progress:
            outcome = verify(report, inputs=inputs, workers=workers, progress=progress, render=render)
    except VerificationIncomplete as error:
        _print(error.verification)
        raise
    _print(outcome)
    return SUCCESS if outcome.verified else CHECK_FAILED


def _print(outcome: Verification) -> None:
    paragraphs = [
        list(_recomputed_lines(outcome.recomputed)) if outcome.recomputed else [],
        outcome.remarks,
        [f"added: {addition}" for addition in outcome.additions],
        list(_correction_lines(outcome)),
        _cut_short([f"differs: {text}" for text in _unexplained(outcome)], _MOST_DIFFERENCES),
        [f"Numbers: {_on_numbers(outcome)}", f"Pages: {_on_pages(outcome)}", _last_line(outcome)],
    ]
    # A line break in a stranger's title must not be able to forge a line of this output.
    texts = ["\n".join(" ".join(line.splitlines()) for line in lines) for lines in paragraphs if lines]
    show("\n\n".join(texts))


def _recomputed_lines(results: Results) -> Iterator[str]:
    yield f"Recomputed: {' '.join(results.title.split())}"
    yield from headline_lines(results)
    yield from (f"  {line}" for line in verdict_lines(results, with_met=True))
    yield from (f"  warning: {source}: {warning}" for source, warning in results.all_warnings())


def _correction_lines(outcome: Verification) -> Iterator[str]:
    """A change is listed once, under all the corrections that may have made it. Changed verdicts are never cut."""
    changes_of = {correction.name: set(correction.changes) for correction in outcome.corrections}
    by_names: dict[tuple[str, ...], list[str]] = {}
    for change in outcome.differences:
        if names := tuple(name for name, changes in changes_of.items() if change in changes):
            by_names.setdefault(names, []).append(change)
    for correction in outcome.corrections:
        yield f"correction {correction.name} (gridproof {correction.release}): {correction.description}"
    for names, changes in by_names.items():
        yield f"Changed by {listed(names, len(names), 'or')}:"
        verdicts = [change for change in changes if change.startswith("checks[")]
        others = [change for change in changes if not change.startswith("checks[")]
        yield from (f"  {line}" for line in [*verdicts, *_cut_short(others, _MOST_CHANGES_OF_A_CORRECTION)])


def _cut_short(lines: Sequence[str], most: int) -> list[str]:
    if len(lines) <= most + 1:
        return list(lines)
    return [*lines[:most], f"and {len(lines) - most} more"]


def _unexplained(outcome: Verification) -> list[str]:
    corrected = {change for correction in outcome.corrections for change in correction.changes}
    return [difference for difference in outcome.differences if difference not in corrected]


def _number_of_values(outcome: Verification) -> str:
    return counted(sum(len(result.indices) for result in outcome.stated.results), "value")


def _on_numbers(outcome: Verification) -> str:
    values = _number_of_values(outcome)
    explanations = {
        "reproduced": f"All {values}, the tables, the distributions and the verdicts follow from the inputs.",
        "corrected": "All that differ lie where a later release mended a fault. The old values cannot be confirmed.",
        "differ": "The attached results are not what the inputs give.",
        "not recomputed": "This installation cannot compute the study.",
    }
    return f"{outcome.numbers}. {explanations[outcome.numbers]}"


def _on_pages(outcome: Verification) -> str:
    explanations = {
        "match": " The report's own pages are whole, and show its results.",
        "match in part": " What could be checked shows the report's results; the remarks above name the rest.",
        "differ": " The PDF shows or carries something other than the report, or may hide a part of it.",
        "not checked": "",
    }
    return f"{outcome.pages}.{explanations[outcome.pages]}"


def _last_line(outcome: Verification) -> str:
    if _unexplained(outcome):
        return f"NOT VERIFIED: {counted(len(_unexplained(outcome)), 'difference')}."
    if not outcome.complete:
        return "INCOMPLETE: this installation cannot finish the check, so the report is neither confirmed nor refuted."
    if outcome.corrections:
        names = [correction.name for correction in outcome.corrections]
        return f"CORRECTED SINCE: do not rely on the numbers changed by {listed(names, len(names))}."
    values = _number_of_values(outcome)
    line = f"VERIFIED: the inputs match their hashes, and all {values} and the verdicts are reproduced."
    if outcome.pages == "match in part":
        line += " The pages are vouched for only in part."
    if any(addition.page for addition in outcome.additions):
        line += " What was added to the PDF is not vouched for."
    return line
