"""Running a study from start to end."""

import os
import warnings
from collections.abc import Collection
from pathlib import Path

from gridproof.garbage import rare_collections
from gridproof.results.study import Results
from gridproof.runner.cache import Cache, default_folder
from gridproof.runner.computing import Computer, chosen_workers
from gridproof.runner.execution import execute
from gridproof.runner.outputs import Written, write_outputs
from gridproof.runner.presenting import check_fits_pdf
from gridproof.runner.publishing import check_writable
from gridproof.scenario.loading import Source, load
from gridproof.scenario.model import Scenario
from gridproof.scenario.outputs import FORMATS
from gridproof.wording import suggestion


@rare_collections()
def run(
    source: Source | Scenario,
    *,
    out: str | os.PathLike[str] | None = None,
    formats: Collection[str] | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    cache: bool = False,
) -> Results:
    """Compute a scenario, given as a path, a mapping or the outcome of `load`.

    Nothing is written unless `out` names a folder; `formats` then overrides the scenario's. All cores are used unless
    `workers` says otherwise, or `scheduler` gives the address of a Dask scheduler. With `cache`, results are kept and
    reused as on the command line. A check that is not met raises nothing: see `Results.passed`.
    """
    if formats is not None and out is None:
        raise ValueError("formats needs out, the folder to write to")
    formats = formats.split(",") if isinstance(formats, str) else formats
    check_formats(formats or ())
    scenario = source if isinstance(source, Scenario) else load(source)
    with chosen_workers(workers, scheduler) as chosen:
        computer = Computer(chosen, Cache(default_folder()) if cache else None)
        if out is None:
            return execute(scenario, computer)
        results, written = run_into(Path(out), scenario, formats, computer)
    for warning in written.warnings:
        warnings.warn(f"report.pdf: {warning}", stacklevel=3)
    if written.failure:
        raise written.failure
    return results


def check_formats(formats: Collection[str]) -> None:
    for name in formats:
        if name not in FORMATS:
            raise ValueError(f"unknown format '{name}'{suggestion(name, FORMATS)}")


def run_into(
    folder: Path, scenario: Scenario, formats: Collection[str] | None, computer: Computer
) -> tuple[Results, Written]:
    formats = scenario.outputs.chosen.formats if formats is None else formats
    check_writable(folder)
    if "pdf" in formats:
        check_fits_pdf(scenario)
    results = execute(scenario, computer)
    computer.progress("writing the report", 0.0)
    return results, write_outputs(scenario, results, folder, formats, computer.account)
