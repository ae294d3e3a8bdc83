"""Results of earlier runs, on disk. Runs and accounts may share the folder, and any file in it may be deleted."""

import os
import re
import sys
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

from pydantic import TypeAdapter

from gridproof.results.result import Result
from gridproof.sealed_files import drop_least_used, read_sealed, write_sealed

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
        """None if the entry is missing, damaged or closed to this account."""
        return read_sealed(self.folder / name, lambda status: status.st_size <= MOST_BYTES)

    def write(self, name: str, content: bytes) -> None:
        try:
            write_sealed(self.folder / name, content)
        except OSError as error:
            self.fault = f"the cache in '{self.folder}' cannot be written: {error.strerror}"

    def remove(self, names: Iterable[str]) -> None:
        for name in names:
            with suppress(OSError):
                (self.folder / name).unlink()

    def _trim(self) -> None:
        with suppress(OSError):
            drop_least_used((path for path in self.folder.iterdir() if _OWN_FILE.fullmatch(path.name)), MOST_BYTES)


@cache
def _adapter() -> TypeAdapter[Result]:
    return TypeAdapter(Result)
