"""The summary pages of releases 0.1.0 and 0.2.0: a cover, the verdict, the headline indices, the checks, remarks."""

from collections.abc import Iterator, Sequence
from functools import partial

from gridproof.results.catalogue import is_year, printed_unit
from gridproof.results.checks import CheckOutcome, Standard
from gridproof.results.result import BASE, Result
from gridproof.results.statistics import Statistic
from gridproof.results.study import Results, qualified
from gridproof.runner.verification.pages.drawn import Box
from gridproof.runner.verification.pages.own_pages import OwnPage
from gridproof.runner.verification.pages.summaries.cursor import Cursor, Heading, ReadCell, TextRun
from gridproof.runner.verification.pages.summaries.figures import (
    DASH,
    is_rounded,
    read_detail,
    read_number,
    read_value,
    step_of,
)
from gridproof.runner.verification.pages.summaries.layout_1_findings import marks_of, read_findings
from gridproof.runner.verification.pages.summaries.layout_1_wording import (
    CHECKS_NOTE,
    conclusion,
    condition,
    headline_notes,
    shown_rows,
)
from gridproof.runner.verification.pages.summaries.subject import Subject

_VERDICT_SIGNS = {"met": "✓", "not met": "✗", "undecided": "?"}
_CHECK_HEADINGS = [
    Heading("Verdict"),
    Heading("Check"),
    Heading("Requirement"),
    Heading("Result", is_numeric=True),
    Heading("Margin", is_numeric=True),
    Heading("Against the limit"),
]
# From the upper right corner of the page.
_LOGO_WIDTH_PT, _LOGO_DEPTH_PT = 175.0, 106.0
_GAUGE_WIDTH_PT = 75.0


def read(cursor: Cursor, subject: Subject) -> None:
    results = subject.results
    _read_cover(cursor, subject)
    _read_status(cursor, results)
    _read_headline(cursor, results)
    _read_list(cursor, "Left out of the indices", [f"{name}: {text}." for name, text in results.all_exclusions()])
    if results.checks:
        _read_checks(cursor, results)
    standards = dict.fromkeys(check.standard for check in results.checks if check.standard)
    _read_list(cursor, "Standards applied", [_citation(standard) for standard in standards])
    _read_list(cursor, "Warnings", [f"{name}: {text}" for name, text in results.all_warnings()])
    read_findings(cursor, results, first_number=3 if results.checks else 2)


def _read_cover(cursor: Cursor, subject: Subject) -> None:
    results = subject.results
    if subject.presentation.logo and cursor.next_run:
        page = cursor.next_run.page
        right, top = page.drawn.frame.right, page.drawn.frame.top
        cursor.pictures.append((page, Box(right - _LOGO_WIDTH_PT, top - _LOGO_DEPTH_PT, right, top)))
    cursor.text("Reliability study")
    cursor.text(results.title)
    entries = {
        "Author": results.author,
        "Reference": results.reference,
        "Date": results.date or subject.made.date().isoformat(),
        "Computed with": f"gridproof {results.provenance.gridproof}",
    }
    for name, text in entries.items():
        if text:
            cursor.text(name)
            cursor.text(text)
    cursor.text(results.description or "")


def _read_status(cursor: Cursor, results: Results) -> None:
    _read_line(cursor, conclusion(results))
    counts = [f"{sum(check.verdict == verdict for check in results.checks)} {verdict}" for verdict in _VERDICT_SIGNS]
    warnings = len(results.all_warnings())
    _read_line(cursor, " ".join([*counts, f"{warnings} {'warning' if warnings == 1 else 'warnings'}"]))


class _Notes:
    """The lettered notes under a table, in the order in which its cells call for them."""

    def __init__(self, cursor: Cursor) -> None:
        self._cursor = cursor
        self._called: list[tuple[int, str]] = []

    def read_call(self, note: str | None, is_optional: bool = False) -> None:
        """Rows are tried in turn, so a call that lies ahead of the cursor is from a row that did not fit."""
        cursor = self._cursor
        self._called = [(place, text) for place, text in self._called if place < cursor.place]
        if not note:
            return
        place, letter = cursor.place, self._letters(note)[note]
        is_superscript = cursor.next_run is not None and cursor.next_run.mark.size < cursor.runs[place - 1].mark.size
        if is_optional and not (is_superscript and cursor.peek() == letter):
            return
        cursor.text(letter)
        self._called.append((place, note))

    def read_notes(self) -> None:
        for note, letter in self._letters().items():
            _read_line(self._cursor, f"{letter} {note}")

    def _letters(self, *further: str) -> dict[str, str]:
        notes = dict.fromkeys([*(note for _, note in self._called), *further])
        return {note: chr(ord("a") + at) if at < 26 else str(at + 1) for at, note in enumerate(notes)}


def _read_headline(cursor: Cursor, results: Results) -> None:
    shown, indices, notes = results.headline_results(), results.headline_indices(), _Notes(cursor)
    periods = [result.period_h for result in shown if result.period_h is not None]
    period_h = periods[0] if periods and all(map(is_year, periods)) else None
    headings = [Heading("Method"), Heading("System"), Heading("Period h", is_numeric=True)]
    headings += [Heading(f"{index} {printed_unit(index, period_h)}", is_numeric=True) for index in indices]
    rows: list[list[ReadCell]] = []
    for result, variants in shown_rows(shown):
        cells: list[ReadCell] = [
            partial(_read_texts, cursor, *_method_cell(result, variants)),
            partial(cursor.text, result.system),
            partial(_read_period, cursor, result),
        ]
        cells += [partial(_read_index, cursor, result, index, notes) for index in indices]
        rows.append(cells)
    _read_line(cursor, "Table 1. Reliability by method")
    cursor.table(headings, rows)
    cursor.below(partial(cursor.text, *headline_notes(shown, indices)))
    notes.read_notes()


def _method_cell(result: Result, variants: list[str]) -> list[str]:
    if result.variant != BASE:
        return [qualified(result.method, ", ".join(variants))]
    marks = marks_of(result)
    return [result.method, f"{result.title} ({', '.join(marks)})" if marks else result.title]


def _read_period(cursor: Cursor, result: Result) -> None:
    if result.period_h is None:
        cursor.text(DASH)
    else:
        read_number(cursor, result.period_h, min(step_of(result.period_h, 6), 1.0), f"the period of {result.method}")


def _read_index(cursor: Cursor, result: Result, index: str, notes: _Notes) -> None:
    estimate, what = result.find(index), f"{index} by {qualified(result.method, result.variant)}"
    if estimate is None:
        cursor.text(DASH)
        notes.read_call(f"A {result.type} method does not give this index.")
        return
    read_value(cursor, estimate, what)
    notes.read_call(estimate.note, is_optional=index in ("C", "G"))
    read_detail(cursor, estimate, what)


def _read_checks(cursor: Cursor, results: Results) -> None:
    """Their order follows from their margins, which rounding may change, and so it is left free."""
    notes, start = _Notes(cursor), cursor.place
    rows: list[list[ReadCell]] = [
        [
            partial(_read_verdict, cursor, check, notes),
            partial(_read_texts, cursor, check.name, _checked(check, results)),
            partial(cursor.text, condition(check, _unit(check, results))),
            partial(_read_result, cursor, check, results),
            partial(_read_margin, cursor, check),
            partial(cursor.text, ""),
        ]
        for check in results.checks
    ]
    _read_line(cursor, "Table 2. Checks, worst first")
    cursor.table(_CHECK_HEADINGS, rows, in_any_order=True)
    cursor.pictures += _gauges(cursor.runs[start : cursor.place])
    _read_line(cursor, CHECKS_NOTE)
    notes.read_notes()


def _gauges(table: Sequence[TextRun]) -> Iterator[tuple[OwnPage, Box]]:
    """Each check has a picture under the last heading, level with the sign of its verdict."""
    left = next(mark.box.left for _, mark in table if mark.text.startswith("Against"))
    for page, mark in table:
        if mark.text in _VERDICT_SIGNS.values():
            yield page, Box(left - 1, mark.baseline - 4, left + _GAUGE_WIDTH_PT, mark.baseline + 11)


def _read_verdict(cursor: Cursor, check: CheckOutcome, notes: _Notes) -> None:
    cursor.text(f"{_VERDICT_SIGNS[check.verdict]} {check.verdict.capitalize()}")
    notes.read_call(check.reason)
    cursor.text("" if check.required else "not required")


def _checked(check: CheckOutcome, results: Results) -> str:
    name = check.index if check.statistic == "mean" else Statistic.parse(check.statistic).of(check.index)
    place = "" if check.at == "system" else f" at {check.at}"
    exclusions = " (with exclusions)" if results.result(check.method, check.variant).exclusions else ""
    return f"{name}{place}, by {qualified(check.method, check.variant)}{exclusions}"


def _unit(check: CheckOutcome, results: Results) -> str:
    return printed_unit(check.index, results.result(check.method, check.variant).period_h, check.statistic)


def _read_result(cursor: Cursor, check: CheckOutcome, results: Results) -> None:
    estimate = results.result(check.method, check.variant).estimate(check.index, check.at, check.statistic)
    what = f"the check '{check.name}'"
    read_value(cursor, estimate, what)
    read_detail(cursor, estimate, what, "" if check.value is None else _unit(check, results))


def _read_margin(cursor: Cursor, check: CheckOutcome) -> None:
    margin = check.margin
    if margin is None or (check.interval and check.std_error is None and check.value in (0, 1)):
        cursor.text(DASH)
    elif abs(margin) <= 1e-13 * abs(check.value or 0.0):
        cursor.text("0")
    else:
        step = step_of(min(check.std_error, 10 * abs(margin)), 2) if check.std_error else step_of(margin, 3)
        cursor.figure(lambda text: is_rounded(text, margin, step), f"{margin:+.6g} for the margin of '{check.name}'")


def _citation(standard: Standard) -> str:
    source = ", ".join(filter(None, [standard.source, standard.date]))
    return " ".join(filter(None, [f"{standard.title}.", source and f"{source}.", standard.note]))


def _read_list(cursor: Cursor, title: str, items: Sequence[str]) -> None:
    for line in [title, *items] if items else []:
        _read_line(cursor, line)


def _read_line(cursor: Cursor, text: str) -> None:
    cursor.below(partial(cursor.text, text))


def _read_texts(cursor: Cursor, *texts: str) -> None:
    for text in texts:
        cursor.text(text)
