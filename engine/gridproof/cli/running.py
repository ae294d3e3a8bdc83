"""`gridproof run` and `gridproof validate` for one file."""

from pathlib import Path

from gridproof.cli.console import CHECK_FAILED, SUCCESS, progress_bar, say
from gridproof.results.study import Results, qualified
from gridproof.scenario.loading import load
from gridproof.wording import counted, listed

_MOST_LINES = 20


def validate_file(file: Path) -> int:
    scenario = load(file)
    summaries = {id: system.summary() for id, system in scenario.systems.items()}
    for warning in [*scenario.warnings, *(f"{id}: {text}" for id in summaries for text in summaries[id].warnings)]:
        say(f"warning: {warning}")
    counts = [(len(scenario.systems), "system"), (len(scenario.methods), "method"), (len(scenario.checks), "check")]
    say(f"{file}: valid ({', '.join(counted(*count) for count in counts)})")
    return SUCCESS


def run_file(file: Path, folder: Path, formats: list[str] | None, workers: int | None) -> int:
    from gridproof.runner.api import run_scenario

    scenario = load(file)
    with progress_bar() as progress:
        results, written = run_scenario(scenario, folder, formats, workers, progress)
    assert written is not None
    _say_findings(results)
    say(f"{file}: wrote {_in_short(written.files)} to {folder}")
    if written.removed:
        say(f"removed {_in_short(written.removed)}, which showed the results of an earlier run")
    if written.failure:
        raise written.failure
    return SUCCESS if results.passed else CHECK_FAILED


def _say_findings(results: Results) -> None:
    from gridproof.report.verdicts import condition, shown_value, verdict_counts, worst_first

    for source, warning in results.all_warnings():
        say(f"warning: {source}: {warning}")
    failed = [check for check in worst_first(results.checks) if check.verdict != "met"]
    for check in failed[:_MOST_LINES]:
        found = f"{qualified(check.method, check.variant)} gives {shown_value(check, results).plain}"
        optional = "" if check.required else " (not required)"
        say(f"{check.verdict}{optional}: {check.name}: {found}; wanted {condition(check, results)}")
    if results.checks:
        say("checks: " + ", ".join(f"{count} {verdict}" for verdict, count in verdict_counts(results).items()))


def _in_short(names: list[str]) -> str:
    tables = sum(name.startswith("tables/") for name in names)
    return listed(
        [
            *(name for name in names if not name.startswith("tables/")),
            *([counted(tables, "CSV table")] if tables else []),
        ]
    )
