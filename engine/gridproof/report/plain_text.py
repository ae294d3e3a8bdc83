"""Tables and findings for a terminal."""

from collections.abc import Iterator, Sequence

from gridproof.report.numbers import DASH, show
from gridproof.report.verdicts import finding, verdict_counts, worst_first
from gridproof.results.catalogue import printed_unit
from gridproof.results.study import Results, qualified

_MOST_CHECKS = 30


def aligned(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> list[str]:
    table = [[" ".join(cell.split()) for cell in row] for row in [headers, *rows]]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in table]


def headline_lines(results: Results) -> list[str]:
    indices = results.headline_indices()
    rows = [
        [
            qualified(result.method, result.variant),
            *(
                f"{show(found).plain} {printed_unit(index, result.period_h)}"
                if found and found.value is not None
                else DASH
                for index in indices
                for found in [result.find(index)]
            ),
        ]
        for result in results.headline_results()
    ]
    left_out = [f"  {method} leaves out: {' '.join(what.split())}" for method, what in results.all_exclusions()]
    return [*aligned(["Method", *indices], rows), *left_out]


def verdict_lines(results: Results, with_met: bool) -> Iterator[str]:
    checks = [check for check in worst_first(results.checks) if with_met or check.verdict != "met"]
    for check in checks[:_MOST_CHECKS]:
        verdict = check.verdict if check.required else f"{check.verdict} (not required)"
        line = f"{verdict}: {check.name}: {finding(check, results)}"
        yield f"{line}. {check.reason}" if check.reason else line
    if results.checks:
        yield "checks: " + ", ".join(f"{count} {verdict}" for verdict, count in verdict_counts(results).items())
