"""`gridproof diff`. What it finds goes to stdout."""

from pathlib import Path

from gridproof.cli.console import CHECK_FAILED, SUCCESS, show
from gridproof.report.changes import describe_changes
from gridproof.runner.comparing import diff

_MOST_ROWS = 40


def diff_runs(first: Path, second: Path, markdown: bool, everything: bool, allow_missing: bool) -> int:
    changes = diff(first, second, allow_missing=allow_missing)
    show(describe_changes(changes, markdown, None if everything else _MOST_ROWS))
    return CHECK_FAILED if changes else SUCCESS
