"""Putting the files of a run in place of those that were there. Only what is proven to be gridproof's is given up."""

import os
from collections.abc import Callable, Collection, Iterable, Mapping
from pathlib import Path
from typing import Any

from gridproof.errors import OutputError
from gridproof.runner.folders.locking import locked
from gridproof.runner.folders.record import (
    COMPLETE,
    FAILED,
    JUNIT,
    PDF,
    RECORD,
    RESULTS,
    TABLES,
    UNDER_WAY,
    Output,
    record_bytes,
    sha256,
)
from gridproof.runner.folders.survey import Origin, Survey, places_aside
from gridproof.runner.publishing import publish
from gridproof.wording import listed

Tell = Callable[[str], None]
"""Passes on a warning about the folder."""

_REASONS = {
    Origin.EDITED: "edited since gridproof wrote it",
    Origin.UNPROVEN: "no hash shows that it is as gridproof wrote it",
    Origin.FOREIGN: "not on record as written by gridproof",
}


def replace_report(
    folder: Path,
    files: Mapping[str, bytes],
    facts: Mapping[str, Any],
    inputs: Collection[Path],
    tell: Tell,
    no_pdf: str | None = None,
) -> list[str]:
    """Writes the files and their record, and gives the names of those removed for showing other results.

    `no_pdf` is the reason why no PDF could be made. That of an earlier run then stays.
    """
    protect_inputs(folder, [*files, RECORD], inputs)
    results_sha256 = sha256(files[RESULTS])
    written = {name: Output(sha256(content), results_sha256) for name, content in files.items()}
    if no_pdf and JUNIT in files:  # It reports that fault, so it does not hold for a later run with the same results.
        written[JUNIT] = Output(written[JUNIT].sha256, None)
    with locked(folder):
        survey = Survey(folder)
        others = [name for name in survey.hashes if name not in files]
        kept = [name for name in others if survey.shows(name, results_sha256)]
        read = [name for name in others if _holds_input(folder / name, inputs)]
        foreign = [name for name in others if survey.origins[name] is Origin.FOREIGN and name not in read]
        stale = [name for name in others if name not in {*kept, *read, *foreign}]
        outdated = [name for name in read if name in survey.outputs and name not in kept]
        if no_pdf and PDF in stale:
            stale.remove(PDF)
            outdated.append(PDF)

        changed = [name for name in written if name in survey.hashes and survey.hashes[name] != written[name].sha256]
        aside = _to_set_aside(survey, [*changed, *stale, RECORD])
        if any(name.startswith(f"{TABLES}/") for name in files) and _is_no_folder(folder / TABLES):
            protect_inputs(folder, [TABLES], inputs)
            aside[TABLES] = Origin.FOREIGN
        places, earlier = _places(survey, aside)
        record = record_bytes(
            {name: survey.outputs[name] for name in [*kept, *outdated] if name in survey.outputs} | written,
            earlier | places,
            state=COMPLETE,
            failure=no_pdf,
            **facts,
            files=sorted([*files, *kept]),
            outdated_files=outdated,
            other_files=foreign,
        )
        # Every old file goes before a new one comes, so a kill never leaves the two side by side. The verdict comes
        # last. Until then, the one that says that this run has not finished stays.
        going = [name for name in survey.origins if name in {*changed, *stale, RECORD} and name not in aside]
        if JUNIT in going and JUNIT in files and survey.outputs[JUNIT].results_sha256 is None:
            going.remove(JUNIT)
        coming = {name: files[name] for name in sorted(files, key=lambda name: name == JUNIT)}
        publish(folder, {**coming, RECORD: record}, going, places)
    _tell_set_aside(survey, aside, places, tell)
    if outdated:
        tell(f"{folder}: left from an earlier run, and not showing these results: {listed(outdated)}")
    if foreign:
        tell(f"{folder}: left in place, but not written by this run and not part of its results: {listed(foreign)}")
    return [name for name in stale if name not in aside]


def replace_verdict(folder: Path, junit: bytes, failure: str | None, inputs: Collection[Path], tell: Tell) -> None:
    """Writes the JUnit file of a run that has no results: one that failed, or else one that is still under way.

    The other files stay as they are, and stay on record.
    """
    protect_inputs(folder, [JUNIT, RECORD], inputs)
    with locked(folder):
        survey, written = Survey(folder), Output(sha256(junit), None)
        aside = _to_set_aside(survey, [RECORD] if survey.hashes.get(JUNIT) == written.sha256 else [JUNIT, RECORD])
        places, earlier = _places(survey, aside)
        record = record_bytes(
            survey.outputs | {JUNIT: written},
            earlier | places,
            state=UNDER_WAY if failure is None else FAILED,
            failure=failure,
            files=[JUNIT],
            outdated_files=sorted(name for name in survey.outputs if name != JUNIT),
        )
        publish(folder, {JUNIT: junit, RECORD: record}, set_aside=places)
    _tell_set_aside(survey, aside, places, tell)


def protect_inputs(folder: Path, names: Iterable[str], inputs: Collection[Path]) -> None:
    for name in names:
        if _holds_input(folder / name, inputs):
            raise OutputError(
                f"'{folder / name}' is an input of the study and would be overwritten; choose another folder"
            )


def _holds_input(path: Path, inputs: Collection[Path]) -> bool:
    if not os.path.lexists(path):
        return False
    real = os.path.realpath(path)
    return any(each.is_relative_to(real) for each in inputs)


def _is_no_folder(path: Path) -> bool:
    return os.path.lexists(path) and not path.is_dir()


def _to_set_aside(survey: Survey, names: Collection[str]) -> dict[str, Origin]:
    return {name: origin for name, origin in survey.origins.items() if name in names and origin is not Origin.OURS}


def _places(survey: Survey, names: Iterable[str]) -> tuple[dict[str, str], dict[str, str]]:
    """Where the files go, and where those went that were set aside when the run began."""
    earlier = dict(survey.record.set_aside) if survey.record.state == UNDER_WAY else {}
    return places_aside(survey.folder, names, earlier.values()), earlier


def _tell_set_aside(survey: Survey, aside: Mapping[str, Origin], places: Mapping[str, str], tell: Tell) -> None:
    folder = survey.folder
    for origin, reason in _REASONS.items():
        if names := [name for name in aside if aside[name] is origin]:
            batch = folder.joinpath(*places[names[0]].split("/")[:2])
            tell(f"{folder}: set aside in {batch} ({reason}): {listed(names, most=10)}")
    moved = {
        name: folder / place
        for record in survey.killed
        for name, place in record.set_aside.items()
        if os.path.lexists(folder / place)
    }
    if moved:
        batches = listed(sorted({str(folder.joinpath(*path.relative_to(folder).parts[:2])) for path in moved.values()}))
        tell(f"{folder}: set aside in {batches} before a run was killed: {listed(list(moved), most=10)}")
