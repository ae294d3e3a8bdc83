"""The files that a run leaves in its output folder."""

import time
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from gridproof.errors import OutputError
from gridproof.report.junit import junit_report
from gridproof.report.rendering import render
from gridproof.results.study import Results
from gridproof.runner.computing import Account
from gridproof.runner.folders.failing import inputs_of
from gridproof.runner.folders.record import HTML, JUNIT, PDF, RECORD, RESULTS, TABLES, WORKBOOK
from gridproof.runner.folders.replacing import Tell, protect_inputs, replace_report
from gridproof.runner.presenting import presentation_of
from gridproof.runner.publishing import check_writable
from gridproof.scenario.model import Scenario

_FILE_OF_FORMAT = {"pdf": PDF, "html": HTML, "xlsx": WORKBOOK, "junit": JUNIT, "csv": f"{TABLES}/indices.csv"}


@dataclass(frozen=True)
class Written:
    files: list[str]
    removed: list[str]
    """Files of the previous run that showed other results, and were not asked for this time."""
    failure: OutputError | None
    """Why there is no PDF, although all else was written."""
    warnings: list[str]
    """About the PDF as this machine printed it."""


def check_folder(scenario: Scenario, folder: Path, formats: Collection[str]) -> None:
    """So that a long computation does not end in finding that its report cannot be written."""
    check_writable(folder)
    names = [RESULTS, RECORD, *(name for format, name in _FILE_OF_FORMAT.items() if format in formats)]
    if "csv" in formats and scenario.checks:
        names.append(f"{TABLES}/checks.csv")
    protect_inputs(folder, names, inputs_of(scenario))
    if "csv" in formats and (tables := folder / TABLES).is_dir():
        check_writable(tables)
        if tables.is_symlink() and tables.stat().st_dev != folder.stat().st_dev:
            raise OutputError(f"'{tables}' is a link to another disk; remove the link, or choose another folder")


def write_outputs(
    scenario: Scenario, results: Results, folder: Path, formats: Collection[str], account: Account, tell: Tell
) -> Written:
    began = time.perf_counter()
    warnings: list[str] = []
    files, no_pdf = render(results, formats, presentation_of(scenario), warnings.append)
    if no_pdf and JUNIT in files:
        files[JUNIT] = junit_report(results, no_pdf)
    facts = {**vars(account), "rendering_seconds": round(time.perf_counter() - began, 3), "pdf_warnings": warnings}
    removed = replace_report(folder, files, facts, inputs_of(scenario), tell, no_pdf)
    return Written(list(files), removed, OutputError(no_pdf) if no_pdf else None, warnings)
