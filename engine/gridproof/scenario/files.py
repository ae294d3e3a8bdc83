"""The input files of a study. The bytes that are hashed are the bytes that are used.

Each is read once and held, but for one that is too large for that, which must not change while it is read.
"""

import hashlib
import os
import posixpath
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from gridproof.errors import Position, Problem, ScenarioError
from gridproof.results.study import InputFile
from gridproof.wording import closest

MOST_BYTES = 4 * 2**30
MOST_HELD_BYTES = 2**28
_UNDECODED_BYTE = re.compile("[\udc80-\udcff]")


class UnreadableFile(Exception):
    pass


@dataclass(frozen=True)
class _Unchanged:
    """A file that is left on disk, as it was when it was opened."""

    location: Path
    status: os.stat_result

    def blocks(self, size: int) -> Iterator[bytes]:
        with self.location.open("rb") as file:
            while True:
                block, now, then = file.read(size), os.fstat(file.fileno()), self.status
                if (now.st_ino, now.st_size, now.st_mtime_ns) != (then.st_ino, then.st_size, then.st_mtime_ns):
                    raise OSError(0, "it was changed during the run")
                if not block:
                    return
                yield block


@dataclass(frozen=True)
class File:
    path: str
    """From the scenario file's folder. It is the same wherever the command is run."""
    shown: str
    """From the working folder, for messages."""
    source: bytes | _Unchanged = field(repr=False)
    location: Path | None = None

    @property
    def size(self) -> int:
        return len(self.source) if isinstance(self.source, bytes) else self.source.status.st_size

    @property
    def content(self) -> bytes:
        return self.source if isinstance(self.source, bytes) else b"".join(self.blocks())

    @property
    def head(self) -> bytes:
        return next(self.blocks(200), b"")

    def blocks(self, size: int = 2**23) -> Iterator[bytes]:
        if isinstance(source := self.source, bytes):
            yield from (source[at : at + size] for at in range(0, len(source), size))
            return
        try:
            yield from source.blocks(size)
        except OSError as error:
            raise ScenarioError([Problem(Position(self.shown), f"cannot be read: {error.strerror}")]) from None

    @cached_property
    def as_input(self) -> InputFile:
        digest = hashlib.sha256()
        for block in self.blocks():
            digest.update(block)
        return InputFile(self.path, digest.hexdigest())


class Files:
    """Files on disk."""

    def __init__(self) -> None:
        self._opened: dict[str, File] = {}

    @property
    def opened(self) -> list[File]:
        return list(self._opened.values())

    @property
    def shown_names(self) -> list[str]:
        return [file.shown for file in self._opened.values()]

    def open_scenario(self, location: Path) -> File:
        return self.add(self._read(location.name, location))

    def add(self, file: File) -> File:
        return self._opened.setdefault(file.path, file)

    def open(self, name: str, named_in: str) -> File:
        """`name` is relative to the file shown as `named_in`, or to the working folder if there is no such file."""
        parent = next((file for file in self._opened.values() if file.shown == named_in), None)
        name = name.replace("\\", "/")
        path = posixpath.normpath(posixpath.join(posixpath.dirname(parent.path) if parent else "", name))
        location = (parent.location.parent if parent and parent.location else Path()) / name
        if path not in self._opened:
            self._opened[path] = self._read(path, location)
        elif (first := self._opened[path].location) and os.path.realpath(first) != os.path.realpath(location):
            raise UnreadableFile(
                f"through a linked folder, '{name}' is another file than '{first}', but the report would list both as "
                f"'{path}'; name it by its real path"
            )
        return self._opened[path]

    def _read(self, path: str, location: Path) -> File:
        shown = os.path.normpath(location)
        if _UNDECODED_BYTE.search(path):
            raise UnreadableFile(f"the name of '{shown}' is not UTF-8, so the report cannot list it; rename the file")
        try:
            if not location.exists():
                raise UnreadableFile(f"there is no file '{shown}'{_similar_file(location)}")
            if not location.is_file():
                raise UnreadableFile(f"'{shown}' is not a file")
            if (status := location.stat()).st_size > MOST_BYTES:
                raise UnreadableFile(f"'{shown}' is larger than {MOST_BYTES // 2**30} GiB; split it, or drop columns")
            is_held = status.st_size <= MOST_HELD_BYTES
            return File(
                path, shown, location.read_bytes() if is_held else _Unchanged(location.absolute(), status), location
            )
        except (OSError, ValueError) as error:
            raise UnreadableFile(f"cannot read '{shown}': {getattr(error, 'strerror', error)}") from None


class CarriedFiles(Files):
    """The files that a report carries. Whatever its scenario names, the disk is never touched."""

    def __init__(self, contents: Mapping[str, bytes]) -> None:
        super().__init__()
        self._contents = contents

    def open_scenario_at(self, path: str) -> File:
        return self.add(self._read(path, Path()))

    def _read(self, path: str, location: Path) -> File:
        if path not in self._contents:
            raise UnreadableFile(f"the report does not list a file '{path}'")
        return File(path, path, self._contents[path])


def _similar_file(missing: Path) -> str:
    match = closest(missing.name, [path.name for path in missing.parent.glob("*")], likeness=0.75)
    return f"; did you mean '{match}'?" if match else ""
