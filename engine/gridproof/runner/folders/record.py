"""`run.json`, as the record of the files that gridproof wrote to a folder."""

import hashlib
import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

RECORD, RESULTS, JUNIT, PDF, HTML, WORKBOOK, TABLES = (
    "run.json",
    "results.json",
    "junit.xml",
    "report.pdf",
    "report.html",
    "results.xlsx",
    "tables",
)
OUTPUT_NAME = re.compile(r"report\.(pdf|html)|results\.(json|xlsx)|junit\.xml|tables/\w[\w.-]*\.csv")
"""Whatever a record lists, no other file is ever touched."""
COMPLETE, UNDER_WAY, FAILED = "complete", "under way", "failed"
_OWN_HASH = "own_sha256"


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def sha256_of(path: Path) -> str | None:
    """None for all but a plain file that can be read. gridproof writes no links, so a link is someone else's."""
    try:
        if path.is_symlink() or not path.is_file():
            return None
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


@dataclass(frozen=True)
class Output:
    """A file as it was written."""

    sha256: str | None
    """None if the record that lists it is of release 0.1.0, or was edited."""
    results_sha256: str | None
    """The hash of the `results.json` that it shows, if it shows any."""


@dataclass(frozen=True)
class Record:
    outputs: Mapping[str, Output] = field(default_factory=dict)
    set_aside: Mapping[str, str] = field(default_factory=dict)
    """Where files went, by their name."""
    state: str | None = None
    is_untouched: bool = False
    """Whether the file has the very bytes that gridproof wrote."""


def record_bytes(outputs: Mapping[str, Output], set_aside: Mapping[str, str], **facts: Any) -> bytes:
    content = {
        "finished": datetime.now(UTC).isoformat(timespec="seconds"),
        **facts,
        "set_aside": dict(set_aside),
        "hashes": {name: vars(outputs[name]) for name in sorted(outputs)},
    }
    return _as_bytes({**content, _OWN_HASH: _own_hash(content)})


def read_record(path: Path) -> Record:
    """One that is missing or damaged is empty. One that was edited names files, but vouches for none."""
    try:
        written = path.read_bytes() if path.is_file() else b""
        content = json.loads(written)
        if content.get(_OWN_HASH) != _own_hash(content):
            names = _output_names([*content["files"], *content["outdated_files"]])
            return Record(dict.fromkeys(names, Output(None, None)))
        hashes = content["hashes"]
        return Record(
            {name: Output(hashes[name]["sha256"], hashes[name]["results_sha256"]) for name in _output_names(hashes)},
            dict(content["set_aside"]),
            state=content["state"],
            is_untouched=written == _as_bytes(content) and not path.is_symlink(),
        )
    except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return Record()


def _output_names(names: Iterable[Any]) -> list[str]:
    return [name for name in names if isinstance(name, str) and OUTPUT_NAME.fullmatch(name)]


def _own_hash(content: Mapping[str, Any]) -> str:
    """Of the content, so that a record still holds after git has changed its line ends."""
    return sha256(json.dumps({key: content[key] for key in content if key != _OWN_HASH}, sort_keys=True).encode())


def _as_bytes(content: Mapping[str, Any]) -> bytes:
    return json.dumps(content, indent=1).encode() + b"\n"
