"""The input files of a study. Each is read once, so that the bytes that are hashed are the bytes that are used."""

import hashlib
import os
import posixpath
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from gridproof.results.study import InputFile
from gridproof.wording import closest

MOST_BYTES = 4 * 2**30


class UnreadableFile(Exception):
    pass


@dataclass(frozen=True)
class File:
    path: str
    """From the scenario file's folder. It is the same wherever the command is run."""
    shown: str
    """From the working folder, for messages."""
    content: bytes = field(repr=False)
    location: Path | None = None

    def as_input(self) -> InputFile:
        return InputFile(self.path, hashlib.sha256(self.content).hexdigest())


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
        try:
            if not location.exists():
                raise UnreadableFile(f"there is no file '{shown}'{_similar_file(location)}")
            if not location.is_file():
                raise UnreadableFile(f"'{shown}' is not a file")
            if location.stat().st_size > MOST_BYTES:
                raise UnreadableFile(f"'{shown}' is larger than {MOST_BYTES // 2**30} GiB; split it, or drop columns")
            return File(path, shown, location.read_bytes(), location)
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
