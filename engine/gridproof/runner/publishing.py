"""Replacing the files of a report all together, or not at all."""

import os
import re
import shutil
import signal
import tempfile
import threading
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from gridproof.errors import OutputError

OUTPUT_NAME = re.compile(r"report\.(pdf|html)|results\.(json|xlsx)|run\.json|junit\.xml|tables/\w[\w.-]*\.csv")
"""Nothing else in an output folder is ever touched."""


def check_writable(folder: Path) -> None:
    """So that a long computation does not end in finding that its report cannot be written."""
    nearest = next(path for path in [folder.absolute(), *folder.absolute().parents] if os.path.lexists(path))
    if not nearest.is_dir():
        raise OutputError(f"cannot write to '{folder}': '{nearest}' is not a folder")
    if not os.access(nearest, os.W_OK):
        raise OutputError(f"cannot write to '{folder}': permission denied")


def publish(folder: Path, files: Mapping[str, bytes], remove: Collection[str] = ()) -> None:
    """Everything is first written aside. Only renames then touch the previous report, and a failure undoes them."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".gridproof-", dir=folder, ignore_cleanup_errors=True) as scratch:
            new, old = Path(scratch, "new"), Path(scratch, "old")
            for name, content in files.items():
                _write(new / name, content)
            with _uninterrupted():
                _swap(folder, new, old, [*remove, *files])
    except OSError as error:
        raise OutputError(f"cannot write to '{folder}': {error.strerror or error}; its files are unchanged") from error


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _swap(folder: Path, new: Path, old: Path, names: list[str]) -> None:
    for name in names:
        if (folder / name).is_file():
            _keep(folder / name, old / name)
    done = []
    try:
        for name in names:
            if (new / name).exists():
                (folder / name).parent.mkdir(exist_ok=True)
                (new / name).replace(folder / name)
            else:
                (folder / name).unlink(missing_ok=True)
            done.append(name)
    except BaseException:
        for name in done:
            if (old / name).exists():
                (old / name).replace(folder / name)
            else:
                (folder / name).unlink(missing_ok=True)
        raise
    finally:
        with suppress(OSError):
            (folder / "tables").rmdir()  # Only if it is empty.


def _keep(file: Path, copy: Path) -> None:
    copy.parent.mkdir(parents=True, exist_ok=True)
    try:
        copy.hardlink_to(file)
    except OSError:
        shutil.copy2(file, copy)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Holds back Ctrl-C and a request to terminate until the block is done."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[int] = []
    previous = {
        kind: signal.signal(kind, lambda number, frame: held.append(number)) for kind in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for kind, handler in previous.items():
            signal.signal(kind, handler or signal.SIG_DFL)
        for number in held[:1]:
            signal.raise_signal(number)
