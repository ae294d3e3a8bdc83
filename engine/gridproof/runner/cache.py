"""Results of earlier runs, on disk. Any number of runs may share the folder, and any file in it may be deleted."""

import hashlib
import os
import re
import sys
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

from pydantic import TypeAdapter

from gridproof.results.result import Result

MOST_BYTES = 2 * 2**30
_OWN_FILE = re.compile(r"[0-9a-f]{64}\.\w+(\.\w+)*")


def default_folder() -> Path:
    if chosen := os.environ.get("GRIDPROOF_CACHE"):
        return Path(chosen)
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 (Path.home raises where a container has no home.)
    usual = {"win32": home / "AppData/Local", "darwin": home / "Library/Caches"}.get(sys.platform, home / ".cache")
    return Path(os.environ.get("XDG_CACHE_HOME") or usual) / "gridproof"


class Cache:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.fault: str | None = None
        """Why something could not be stored. That costs time on the next run, and nothing else."""

    def result(self, key: str) -> Result | None:
        content = self.read(f"{key}.result")
        with suppress(ValueError):
            return None if content is None else _adapter().validate_json(content)
        return None

    def keep_result(self, key: str, result: Result) -> None:
        self.write(f"{key}.result", _adapter().dump_json(result))
        self._trim()

    def read(self, name: str) -> bytes | None:
        """None if the entry is missing or damaged."""
        try:
            seal, _, content = (self.folder / name).read_bytes().partition(b"\n")
        except OSError:
            return None
        with suppress(OSError):
            os.utime(self.folder / name)
        return content if seal == _seal(name, content) else None

    def write(self, name: str, content: bytes) -> None:
        """By renaming, so that no other run sees half an entry."""
        scratch = None
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            handle, scratch = tempfile.mkstemp(prefix=f"{name}.", dir=self.folder)
            with os.fdopen(handle, "wb") as file:
                file.writelines([_seal(name, content), b"\n", content])
            Path(scratch).replace(self.folder / name)
        except OSError as error:
            self.fault = f"the cache in '{self.folder}' cannot be written: {error.strerror}"
        finally:
            with suppress(OSError):
                if scratch is not None:
                    Path(scratch).unlink()

    def remove(self, names: Iterable[str]) -> None:
        for name in names:
            with suppress(OSError):
                (self.folder / name).unlink()

    def _trim(self) -> None:
        """Drops the entries that have gone unused for longest."""
        with suppress(OSError):
            entries = [(path.stat(), path) for path in self.folder.iterdir() if _OWN_FILE.fullmatch(path.name)]
            total = 0
            for status, path in sorted(entries, key=lambda entry: -entry[0].st_mtime):
                total += status.st_size
                if total > MOST_BYTES:
                    path.unlink()


def _seal(name: str, content: bytes) -> bytes:
    return hashlib.sha256(name.encode() + content).hexdigest().encode()


@cache
def _adapter() -> TypeAdapter[Result]:
    return TypeAdapter(Result)
