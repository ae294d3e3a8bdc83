"""What lies in an output folder, and who wrote it."""

import logging
import os
import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime
from enum import Enum, auto
from itertools import count
from pathlib import Path

from gridproof.runner.folders.record import (
    HTML,
    JUNIT,
    OUTPUT_NAME,
    PDF,
    RECORD,
    RESULTS,
    TABLES,
    WORKBOOK,
    Output,
    read_record,
    sha256_of,
)
from gridproof.runner.publishing import abandoned_copies

SET_ASIDE = "set-aside"
_MARKS = {
    JUNIT: re.compile(
        rb"<\?xml version='1.0' encoding='utf-8'\?>\s+<testsuites tests=\"\d+\" failures=\"\d+\" errors="
    ),
    HTML: re.compile(rb'<meta name="generator" content="gridproof '),
}
_HEAD_BYTES = 2000


class Origin(Enum):
    OURS = auto()
    """It has the hash that the record gives it, so it alone may be overwritten or deleted."""
    EDITED = auto()
    UNPROVEN = auto()
    """It seems to be gridproof's, but no hash shows that it is unedited."""
    FOREIGN = auto()


class Survey:
    """The files that have the name of an output. To change the folder, hold its lock from before the survey."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.record = read_record(folder / RECORD)
        self.killed = [read_record(path) for path in abandoned_copies(folder, RECORD)]
        """The records of runs that were killed among their renames, and those that they were replacing."""
        self.hashes = {name: sha256_of(folder / name) for name in output_names(folder)}
        self.outputs: dict[str, Output] = {}
        """What the records say of those files."""
        self.origins = {name: self._origin(name) for name in self.hashes}
        if os.path.lexists(folder / RECORD):
            self.origins[RECORD] = Origin.OURS if self.record.is_untouched else Origin.UNPROVEN

    def _origin(self, name: str) -> Origin:
        listed = [record.outputs[name] for record in [self.record, *self.killed] if name in record.outputs]
        hashed = [output for output in listed if output.sha256]
        if matching := [output for output in hashed if output.sha256 == self.hashes[name]]:
            self.outputs[name] = matching[0]
            return Origin.OURS
        if listed:
            self.outputs[name] = (hashed or listed)[0]
            return Origin.EDITED if hashed else Origin.UNPROVEN
        return Origin.UNPROVEN if bears_our_mark(self.folder, name) else Origin.FOREIGN

    def shows(self, name: str, results_sha256: str) -> bool:
        return self.origins[name] is Origin.OURS and self.outputs[name].results_sha256 == results_sha256


def output_names(folder: Path) -> list[str]:
    names = [name for name in (JUNIT, PDF, HTML, WORKBOOK, RESULTS) if os.path.lexists(folder / name)]
    with suppress(OSError):
        tables = sorted(f"{TABLES}/{path.name}" for path in (folder / TABLES).iterdir())
        names += filter(OUTPUT_NAME.fullmatch, tables)
    return names


def places_aside(folder: Path, names: Iterable[str], earlier: Iterable[str] = ()) -> dict[str, str]:
    """A free place for each file, in one folder: that of the places which this run took `earlier`, or a new one."""
    # A build server that collects every XML file must not find an old verdict.
    kept_as = {name: f"{name}.txt" if name == JUNIT else name for name in names}
    roots = (SET_ASIDE if number == 1 else f"{SET_ASIDE}-{number}" for number in count(1))
    root = next(root for root in roots if (folder / root).is_dir() or not os.path.lexists(folder / root))
    now = datetime.now(UTC).strftime("%Y-%m-%dT%H%M%SZ")
    for place in earlier:
        batch = "/".join(place.split("/")[:2])
        if batch.startswith(f"{root}/") and not any(os.path.lexists(folder / batch / to) for to in kept_as.values()):
            break
    else:
        batches = (f"{root}/{now}" if number == 1 else f"{root}/{now}-{number}" for number in count(1))
        batch = next(batch for batch in batches if not os.path.lexists(folder / batch))
    return {name: f"{batch}/{to}" for name, to in kept_as.items()}


def bears_our_mark(folder: Path, name: str) -> bool:
    """Tells a report whose record is lost from another program's file of the same name."""
    path = folder / name
    with suppress(OSError):
        if name == PDF and path.is_file():
            return _carries_results(path)
        if name in _MARKS and path.is_file():
            with path.open("rb") as file:
                return bool(_MARKS[name].search(file.read(_HEAD_BYTES)))
    return False


def _carries_results(path: Path) -> bool:
    from pypdf import PdfReader

    logger = logging.getLogger("pypdf")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        with path.open("rb") as file:
            return any(attachment.name == RESULTS for attachment in PdfReader(file).attachment_list)
    except Exception:  # pypdf has many ways to fail on a damaged file.
        return False
    finally:
        logger.setLevel(level)
