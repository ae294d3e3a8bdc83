"""The files that a run leaves in its output folder."""

import json
import time
from collections.abc import Collection
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from gridproof.errors import OutputError
from gridproof.report.rendering import render
from gridproof.results.study import Results
from gridproof.runner.computing import Account
from gridproof.runner.presenting import presentation_of
from gridproof.runner.publishing import OUTPUT_NAME, publish
from gridproof.scenario.model import Scenario


@dataclass(frozen=True)
class Written:
    files: list[str]
    removed: list[str]
    """Files of the previous run that showed other results, and were not asked for this time."""
    failure: OutputError | None
    """Why there is no PDF, although all else was written."""
    warnings: list[str]
    """About the PDF as this machine printed it."""


def write_outputs(
    scenario: Scenario, results: Results, folder: Path, formats: Collection[str], account: Account
) -> Written:
    began = time.perf_counter()
    warnings: list[str] = []
    files, no_pdf = render(results, formats, presentation_of(scenario), warnings.append)
    kept, removed = _leftovers(folder, files)
    outdated = []
    if no_pdf and "report.pdf" in removed:
        removed.remove("report.pdf")
        outdated.append("report.pdf")
        no_pdf += "\nThe report.pdf in that folder is from an earlier run, and does not show these results."
    _protect_inputs(scenario, folder, [*files, *removed, "run.json"])
    run = {
        "finished": datetime.now(UTC).isoformat(timespec="seconds"),
        **vars(account),
        "rendering_seconds": round(time.perf_counter() - began, 3),
        "files": sorted([*files, *kept]),
        "outdated_files": outdated,
        "pdf_warnings": warnings,
    }
    publish(folder, {**files, "run.json": json.dumps(run, indent=1).encode() + b"\n"}, removed)
    return Written(list(files), removed, OutputError(no_pdf) if no_pdf else None, warnings)


def _leftovers(folder: Path, files: dict[str, bytes]) -> tuple[list[str], list[str]]:
    """The previous run's files that this one does not write: those that still hold, and those that do not."""
    try:
        previous = json.loads((folder / "run.json").read_bytes())
        current, outdated = (
            [
                name
                for name in previous[key]
                if OUTPUT_NAME.fullmatch(name) and name not in files and (folder / name).is_file()
            ]
            for key in ("files", "outdated_files")
        )
        unchanged = (folder / "results.json").read_bytes() == files["results.json"]
    except (OSError, ValueError, KeyError, TypeError):
        return [], []
    return (current, outdated) if unchanged else ([], [*current, *outdated])


def _protect_inputs(scenario: Scenario, folder: Path, names: list[str]) -> None:
    inputs = {file.location.resolve() for file in scenario.files if file.location}
    for name in names:
        if (folder / name).resolve() in inputs:
            raise OutputError(
                f"'{folder / name}' is an input of the study and would be overwritten; choose another folder"
            )
