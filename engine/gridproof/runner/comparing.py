"""Comparing two runs."""

import os
from dataclasses import replace
from pathlib import Path

from gridproof.report.attachments import RESULTS
from gridproof.results.changes import Changes, changes_between
from gridproof.results.study import Results
from gridproof.runner.folders.record import FAILED, RECORD, UNDER_WAY, read_record
from gridproof.runner.unpacking import open_pdf, parse_results, reading, refusal, unpack

Run = str | os.PathLike[str] | Results


def diff(first: Run, second: Run, *, allow_missing: bool = False) -> Changes:
    """What changed between two runs, each given as its folder, `results.json`, PDF or results. False if nothing did.

    With `allow_missing`, one of the two paths need not exist, and all that the other run holds is added or removed.
    """
    if allow_missing and _is_missing(first):
        later = _results(second)
        return changes_between(_emptied(later), later)
    earlier = _results(first)
    return changes_between(earlier, _emptied(earlier) if allow_missing and _is_missing(second) else _results(second))


def _is_missing(run: Run) -> bool:
    return not isinstance(run, Results) and not os.path.lexists(run)


def _emptied(run: Results) -> Results:
    return Results(title=run.title, provenance=replace(run.provenance, inputs=[]), systems=[], results=[], checks=[])


def _results(run: Run) -> Results:
    if isinstance(run, Results):
        return run
    if read_record(Path(run, RECORD)).state in (FAILED, UNDER_WAY):
        message = f"the last run into this folder gave no results; run it again, or name an earlier run's {RESULTS}"
        raise refusal(Path(run), message)
    path = Path(run, RESULTS) if Path(run).is_dir() else Path(run)
    if not path.is_file():
        raise refusal(path, "there is no such file; give the folder of a run, its results.json or its PDF")
    with reading(path), path.open("rb") as file:
        is_pdf = b"%PDF-" in file.read(8) or path.suffix.lower() == ".pdf"
        return parse_results(unpack(open_pdf(path), path)[RESULTS] if is_pdf else path.read_bytes(), path)
