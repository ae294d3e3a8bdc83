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
from gridproof.runner.folders.failing import Attempt
from gridproof.runner.folders.index import tell_of_old_index
from gridproof.runner.folders.replacing import Tell
from gridproof.runner.outputs import Written, check_folder, write_outputs
from gridproof.runner.presenting import check_fits_pdf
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

    Files in `out` that are set aside, or that stay from another run, are named in warnings, or in the notes of the
    exception if the run fails.
    """
    if formats is not None and out is None:
        raise ValueError("formats needs out, the folder to write to")
    formats = formats.split(",") if isinstance(formats, str) else formats
    check_formats(formats or ())
    if out is None:
        scenario = source if isinstance(source, Scenario) else load(source)
        with chosen_workers(workers, scheduler) as chosen:
            return execute(scenario, Computer(chosen, Cache(default_folder()) if cache else None))
    notices: list[str] = []
    attempt = Attempt(source, Path(out), formats, notices.append)
    try:
        with attempt.watched():
            scenario = attempt.loaded()
            with chosen_workers(workers, scheduler) as chosen:
                computer = Computer(chosen, Cache(default_folder()) if cache else None)
                results, written = run_into(Path(out), scenario, formats, computer, notices.append)
                attempt.has_ended = True
        tell_of_old_index(Path(out), notices.append)
        if written.failure:
            raise written.failure
    except BaseException as error:
        for notice in notices:  # A warning that the caller has turned into an error would take this one's place.
            error.add_note(notice)
        raise
    for warning in [*notices, *(f"report.pdf: {warning}" for warning in written.warnings)]:
        warnings.warn(warning, stacklevel=3)
    return results


def check_formats(formats: Collection[str]) -> None:
    for name in formats:
        if name not in FORMATS:
            raise ValueError(f"unknown format '{name}'{suggestion(name, FORMATS)}")


def run_into(
    folder: Path, scenario: Scenario, formats: Collection[str] | None, computer: Computer, tell: Tell = warnings.warn
) -> tuple[Results, Written]:
    formats = scenario.outputs.chosen.formats if formats is None else formats
    check_folder(scenario, folder, formats)
    if "pdf" in formats:
        check_fits_pdf(scenario)
    results = execute(scenario, computer)
    computer.progress("writing the report", 0.0)
    return results, write_outputs(scenario, results, folder, formats, computer.account, tell)
