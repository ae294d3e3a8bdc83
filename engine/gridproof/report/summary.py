"""The first page: the headline indices, the checks and the warnings."""

from dataclasses import dataclass

from gridproof.report.layout import Cell, Header, TableBlock
from gridproof.report.numbers import DASH, show, significant
from gridproof.report.verdicts import condition, shown_value, subject, unit_of, verdict_counts, worst_first
from gridproof.results.catalogue import HEADLINE, is_year, printed_unit
from gridproof.results.checks import Verdict
from gridproof.results.result import Result
from gridproof.results.study import Results, qualified
from gridproof.wording import counted


@dataclass(frozen=True)
class Summary:
    verdicts: dict[Verdict, int]
    conclusion: str
    passed: bool
    headline: TableBlock
    checks: TableBlock | None
    warnings: list[tuple[str, str]]


def summarise(results: Results, checks_file: str) -> Summary:
    checks = _checks(results, checks_file) if results.checks else None
    headline = _headline(results.results)
    return Summary(
        verdict_counts(results), _conclusion(results), results.passed, headline, checks, results.all_warnings()
    )


def _conclusion(results: Results) -> str:
    required = [check for check in results.checks if check.required]
    if not required:
        return "The study sets no required check."
    if results.passed:
        return "The required check is met." if len(required) == 1 else f"All {len(required)} required checks are met."
    parts = [
        f"{count} {'is' if count == 1 else 'are'} {verdict}"
        for verdict in ("not met", "undecided")
        if (count := sum(check.verdict == verdict for check in required))
    ]
    return f"Of {counted(len(required), 'required check')}, {' and '.join(parts)}."


def _headline(results: list[Result]) -> TableBlock:
    periods = [result.period_h for result in results if result.period_h is not None]
    period_h = periods[0] if periods and all(map(is_year, periods)) else None
    rows = []
    for result in results:
        cells = [
            Cell.of(show(estimate))
            if (estimate := result.find(index))
            else Cell(DASH, note=f"A {result.type} method does not give this index.")
            for index in HEADLINE
        ]
        period = Cell(DASH if result.period_h is None else significant(result.period_h))
        method = Cell(
            qualified(result.method, result.variant), result.title + " (screening)" * result.approximate, style="name"
        )
        rows.append([method, Cell(result.system, style="name"), period, *cells])
    indices = [Header(index, printed_unit(index, period_h), numeric=True) for index in HEADLINE]
    note = (
        "C is the share of the time with full supply, G the share of the demanded energy that is delivered, SAIFI the "
        "interruptions of the average customer, and EENS the expected energy not supplied."
    )
    if any(cell.detail for row in rows for cell in row[3:]):
        note += " ± is one standard error of a simulated value; a bound in brackets holds with 95 % confidence."
    headers = [Header("Method"), Header("System"), Header("Period", "h", numeric=True), *indices]
    return TableBlock("Reliability by method", headers, rows, note, excerpt=range(len(rows)), style="headline")


def _checks(results: Results, file: str) -> TableBlock:
    rows = []
    for check in worst_first(results.checks):
        shown, unit = shown_value(check, results), unit_of(check, results)
        what = f"{subject(check)}, by {qualified(check.method, check.variant)}"
        rows.append(
            [
                Cell(
                    check.verdict.capitalize(),
                    "" if check.required else "not required",
                    check.reason,
                    f"verdict {check.verdict.replace(' ', '-')}",
                ),
                Cell(check.name, what, style="name"),
                Cell(condition(check, results)),
                Cell(shown.value, f"{shown.error} {unit if check.value is not None else ''}".strip()),
            ]
        )
    headers = [Header("Verdict"), Header("Check"), Header("Requirement"), Header("Result", numeric=True)]
    return TableBlock("Checks, worst first", headers, rows, file=file, style="checks")
