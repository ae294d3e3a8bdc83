"""`gridproof verify` and `gridproof diff`. What they find goes to stdout."""

from pathlib import Path

from gridproof.cli.console import CHECK_FAILED, SUCCESS, printable, progress_bar
from gridproof.report.changes import describe_changes
from gridproof.report.plain_text import headline_lines, verdict_lines
from gridproof.runner.comparing import diff
from gridproof.runner.verification import verify
from gridproof.wording import counted

_MOST_ROWS = 40


def verify_report(report: Path, inputs: Path | None, workers: int | None) -> int:
    with progress_bar() as progress:
        outcome = verify(report, inputs=inputs, workers=workers, progress=progress)
    lines = []
    if (results := outcome.recomputed) is not None:
        lines += [f"Recomputed: {' '.join(results.title.split())}", *headline_lines(results)]
        lines += [f"  {line}" for line in verdict_lines(results, with_met=True)]
        lines += [f"  warning: {source}: {warning}" for source, warning in results.all_warnings()]
    differences = outcome.differences
    lines += ["", *outcome.remarks, *(f"differs: {difference}" for difference in differences[:_MOST_ROWS])]
    if differences:
        lines.append(f"NOT VERIFIED: {counted(len(differences), 'difference')}.")
    else:
        indices = counted(sum(len(result.indices) for result in outcome.stated.results), "value")
        lines.append(f"VERIFIED: the inputs match their hashes, and all {indices} and the verdicts are reproduced.")
    # A line break in a stranger's title must not be able to forge a line of this output.
    print(printable("\n".join(line.replace("\n", " ") for line in lines)))
    return CHECK_FAILED if differences else SUCCESS


def diff_runs(first: Path, second: Path, markdown: bool, everything: bool, allow_missing: bool) -> int:
    changes = diff(first, second, allow_missing=allow_missing)
    print(printable(describe_changes(changes, markdown, None if everything else _MOST_ROWS)))
    return CHECK_FAILED if changes else SUCCESS
