"""Running a study from start to end."""

import os
from collections.abc import Collection
from pathlib import Path

from gridproof.results.study import Results
from gridproof.runner.execution import Account, Progress, execute
from gridproof.runner.outputs import Written, write_outputs
from gridproof.runner.publishing import check_writable
from gridproof.runner.workers import available_cores
from gridproof.scenario.loading import Source, load
from gridproof.scenario.model import FORMATS, Scenario
from gridproof.wording import suggestion


def run(
    source: Source | Scenario,
    *,
    out: str | os.PathLike[str] | None = None,
    formats: Collection[str] | None = None,
    workers: int | None = None,
) -> Results:
    """Compute a scenario, given as a path, a mapping or the outcome of `load`.

    Nothing is written unless `out` names a folder; `formats` then overrides the scenario's. All cores are used unless
    `workers` says otherwise. A check that is not met raises nothing: see `Results.passed`.
    """
    if workers is not None and workers < 1:
        raise ValueError("workers must be at least 1")
    if formats is not None and out is None:
        raise ValueError("formats needs out, the folder to write to")
    check_formats(formats or ())
    scenario = source if isinstance(source, Scenario) else load(source)
    results, written = run_scenario(scenario, None if out is None else Path(out), formats, workers)
    if written and written.failure:
        raise written.failure
    return results


def check_formats(formats: Collection[str]) -> None:
    for name in formats:
        if name not in FORMATS:
            raise ValueError(f"unknown format '{name}'{suggestion(name, FORMATS)}")


def run_scenario(
    scenario: Scenario,
    folder: Path | None,
    formats: Collection[str] | None,
    workers: int | None,
    progress: Progress = lambda name, share_done: None,
) -> tuple[Results, Written | None]:
    if folder is not None:
        check_writable(folder)
    account = Account(workers or available_cores())
    results = execute(scenario, account, progress)
    if folder is None:
        return results, None
    progress("writing the report", 0.0)
    return results, write_outputs(
        scenario, results, folder, scenario.outputs.formats if formats is None else formats, account
    )
