"""The first page: the headline indices, the checks and the warnings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from gridproof.report.commentary import commentary
from gridproof.report.exhibits import table_block
from gridproof.report.gauge import gauge
from gridproof.report.layout import Block, Cell, Header, TableBlock
from gridproof.report.numbers import DASH, show, significant, to_error
from gridproof.report.presentation import Presentation
from gridproof.report.verdicts import condition, shown_value, subject, unit_of, verdict_counts, worst_first
from gridproof.results.catalogue import is_year, printed_unit
from gridproof.results.checks import CheckOutcome, Standard, Verdict
from gridproof.results.exhibits import Table
from gridproof.results.result import BASE, Result
from gridproof.results.study import Results, qualified
from gridproof.wording import counted

_CHARACTERS_IN_A_ROW = 98
_SIZE_OF_DETAIL = 0.85
"""The type of an error or a bound, as a share of that of its value."""
_ROWS_WITH_TWO_LINES = 6
"""With more, the headline table would push the checks off the first page."""
_ROWS_ON_FIRST_PAGE = 17
_WITH_EXCLUSIONS = "with exclusions"


@dataclass(frozen=True)
class Summary:
    verdicts: dict[Verdict, int]
    conclusion: str
    passed: bool
    headline: TableBlock
    exclusions: list[tuple[str, str]]
    checks: TableBlock | None
    standards: list[tuple[str, str]]
    warnings: list[tuple[str, str]]
    findings: list[TableBlock]
    commentary: list[Block]

    @property
    def runs_on(self) -> bool:
        """Whether it is likely to need a second page, which the contents may then share."""
        rows = len(self.headline.rows) + (len(self.checks.rows) if self.checks else 0)
        rows += len(self.exclusions) + len(self.standards) + len(self.warnings)
        return (
            rows + sum(5 + len(table.rows) for table in self.findings) + 3 * len(self.commentary) > _ROWS_ON_FIRST_PAGE
        )


def summarise(results: Results, presentation: Presentation) -> Summary:
    return Summary(
        verdicts=verdict_counts(results),
        conclusion=conclusion(results),
        passed=results.passed,
        headline=_headline(results.headline_results(), results.headline_indices()),
        exclusions=results.all_exclusions(),
        checks=_checks(results) if results.checks else None,
        standards=[_citation(each) for each in dict.fromkeys(check.standard for check in results.checks) if each],
        warnings=results.all_warnings(),
        findings=list(_findings(results)),
        commentary=commentary("summary", presentation),
    )


def _findings(results: Results) -> Iterator[TableBlock]:
    """The tables that answer the study's question. Those of one row are set under each other, variants too."""
    alike: dict[object, list[tuple[Cell, Table]]] = {}
    for result in results.headline_results():
        for table in (table for table in result.tables if table.in_summary):
            name, marks = qualified(result.method, result.variant), _marks(result)
            if len(table.columns[0].values) == 1:
                key = table.title, table.note, *((column.name, column.unit) for column in table.columns)
                alike.setdefault(key, []).append((Cell(name, ", ".join(marks), style="key whole"), table))
            elif result.variant == BASE:
                yield table_block(replace(table, title=f"{table.title} ({', '.join([name, *marks])})"))
    for named in alike.values():
        blocks = [table_block(table) for _, table in named]
        rows = [[name, *block.rows[0]] for (name, _), block in zip(named, blocks, strict=True)]
        yield replace(blocks[0], headers=[Header("Method"), *blocks[0].headers], rows=rows, excerpt=range(len(rows)))


def _marks(result: Result) -> list[str]:
    marks = []
    if result.approximate:
        marks.append("approximate")
    if result.exclusions:
        marks.append(_WITH_EXCLUSIONS)
    return marks


def _citation(standard: Standard) -> tuple[str, str]:
    source = ", ".join(filter(None, [standard.source, standard.date]))
    return standard.title, " ".join(filter(None, [source and f"{source}.", standard.note]))


def conclusion(results: Results) -> str:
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


def _headline(results: list[Result], indices: list[str]) -> TableBlock:
    periods = [result.period_h for result in results if result.period_h is not None]
    period_h = periods[0] if periods and all(map(is_year, periods)) else None
    headers = [Header("Method"), Header("System"), Header("Period", "h", numeric=True)]
    headers += [Header(index, printed_unit(index, period_h), numeric=True) for index in indices]
    rows = [_headline_row(result, variants, indices) for result, variants in _without_repeats(results)]
    # Many rows each keep to one line where there is room, so that the checks stay on the first page.
    is_compact = len(rows) > _ROWS_WITH_TWO_LINES and _width_on_one_line(rows) <= _CHARACTERS_IN_A_ROW
    style = "headline compact" if is_compact else "headline"
    note = _headline_note(results, indices, rows)
    return TableBlock("Reliability by method", headers, rows, note, excerpt=range(len(rows)), style=style)


def _headline_row(result: Result, variants: list[str], indices: list[str]) -> list[Cell]:
    if result.variant != BASE:
        method = Cell(qualified(result.method, ", ".join(variants)), style="name variant")
    elif marks := _marks(result):
        method = Cell(result.method, f"{result.title} ({', '.join(marks)})", style="name")
    else:
        method = Cell(result.method, result.title, style="name")
    period = Cell(DASH if result.period_h is None else significant(result.period_h))
    row = [method, Cell(result.system, style="name"), period]
    for index in indices:
        if estimate := result.find(index):
            row.append(Cell.of(show(estimate)))
        else:
            row.append(Cell(DASH, note=f"A {result.type} method does not give this index."))
    return row


def _headline_note(results: list[Result], indices: list[str], rows: list[list[Cell]]) -> str:
    """Explains the indices, and those signs that occur in the table."""
    sentences = [
        "C is the share of the time with supply, G the share of the demanded energy that is delivered, SAIFI the "
        "interruptions of the average customer, and EENS the expected energy not supplied."
    ]
    if "SAIDI" in indices:
        sentences.append("SAIDI is the time that the average customer is without supply.")
    details = [cell.detail for row in rows for cell in row[3:]]
    if any(detail.startswith("± ") for detail in details):
        sentences.append("± is one standard error of a simulated value.")
    if any(detail.startswith(("(<", "(>")) for detail in details):
        sentences.append("A bound in brackets holds with 95 % confidence.")
    if any(re.match(r"\(\d", detail) for detail in details):
        sentences.append("A range in brackets is the 95 % interval of a simulated value, or else gives proven bounds.")
    if any(result.variant != BASE for result in results):
        sentences.append("Variants are in square brackets.")
    return " ".join(sentences)


def _width_on_one_line(rows: list[list[Cell]]) -> float:
    """The characters that the table needs if each error stands beside its value."""
    methods, *others = zip(*rows, strict=True)
    widths = [max(len(cell.text) + _SIZE_OF_DETAIL * len(cell.detail) for cell in column) for column in others]
    return sum(widths, start=max(len(cell.text) for cell in methods))


def _without_repeats(results: list[Result]) -> list[tuple[Result, list[str]]]:
    """Variants under which a method gives the same indices, and of which all else in the row is true, share a row."""

    def row(result: Result) -> tuple[object, ...]:
        return result.method, result.system, result.period_h, _marks(result), result.indices

    rows: list[tuple[Result, list[str]]] = []
    for result in results:
        same = (names for first, names in rows if row(first) == row(result))
        if (names := next(same, None)) is None:
            rows.append((result, [result.variant]))
        else:
            names.append(result.variant)
    return rows


def _checks(results: Results) -> TableBlock:
    rows = []
    for check in worst_first(results.checks):
        shown = shown_value(check, results)
        unit = "" if check.value is None else unit_of(check, results)
        style = f"verdict {check.verdict.replace(' ', '-')}"
        source = qualified(check.method, check.variant)
        if results.result(check.method, check.variant).exclusions:
            source += f" ({_WITH_EXCLUSIONS})"
        rows.append(
            [
                Cell(check.verdict.capitalize(), "" if check.required else "not required", check.reason, style),
                Cell(check.name, f"{subject(check)}, by {source}", style="name"),
                Cell(condition(check, results)),
                Cell(shown.value, f"{shown.error} {unit}".strip()),
                Cell(_margin(check)),
                Cell("", picture=gauge(check)),
            ]
        )
    headers = [Header("Verdict"), Header("Check"), Header("Requirement")]
    headers += [Header("Result", numeric=True), Header("Margin", numeric=True), Header("Against the limit")]
    note = (
        "The margin is the distance to the limit, in the unit of the result, and negative beyond it; its share of what "
        "is allowed sets the order. In the pictures the allowed range is shaded, the dot is the result, and the bar "
        "its 95 % interval or its bounds."
    )
    return TableBlock("Checks, worst first", headers, rows, note, style="checks")


def _margin(check: CheckOutcome) -> str:
    if check.margin is None or (check.interval and check.std_error is None and check.value in (0, 1)):
        return DASH
    if abs(check.margin) <= 1e-13 * abs(check.value or 0.0):
        return "0"
    if check.std_error:  # However small, it keeps a digit and so its sign.
        size = to_error(check.margin, min(check.std_error, 10 * abs(check.margin)))
    else:
        size = significant(float(f"{check.margin:.3g}"))
    return f"+{size}" if check.margin > 0 else size
