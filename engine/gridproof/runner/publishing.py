"""Replacing the files of a report all together, or not at all."""

import os
import shutil
import signal
import tempfile
import threading
from collections.abc import Collection, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from gridproof.errors import OutputError

_STAGING = ".gridproof-staging-"


def check_writable(folder: Path) -> None:
    nearest = next(path for path in [folder.absolute(), *folder.absolute().parents] if os.path.lexists(path))
    if not nearest.is_dir():
        raise OutputError(f"cannot write to '{folder}': '{nearest}' is not a folder")
    if not os.access(nearest, os.W_OK):
        raise OutputError(f"cannot write to '{folder}': permission denied")


def publish(
    folder: Path, files: Mapping[str, bytes], remove: Collection[str] = (), set_aside: Mapping[str, str] | None = None
) -> None:
    """Moves the files of `set_aside` to their places, deletes those of `remove`, and puts in `files`, in that order.

    Everything is first written to a staging folder. Only renames then touch the previous report, and a failure undoes
    them. The caller holds the folder's lock, so any other staging folder is that of a killed run, and is cleared away.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=_STAGING, dir=folder, ignore_cleanup_errors=True) as staging:
            for name, content in files.items():
                _write(Path(staging, f"{name}.new"), content)
            with _uninterrupted():
                _swap(folder, Path(staging), files, remove, set_aside or {})
    except OSError as error:
        raise OutputError(f"cannot write to '{folder}': {error.strerror or error}; its files are unchanged") from error
    for abandoned in folder.glob(f"{_STAGING}*"):
        shutil.rmtree(abandoned, ignore_errors=True)


def abandoned_copies(folder: Path, name: str) -> list[Path]:
    """The old and the new versions of a file that killed runs left in their staging folders."""
    with suppress(OSError):
        return sorted(folder.glob(f"{_STAGING}*/{name}.*"))
    return []


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _swap(
    folder: Path, staging: Path, files: Collection[str], remove: Collection[str], set_aside: Mapping[str, str]
) -> None:
    old = {name: staging / f"{name}.old" for name in [*remove, *files] if name not in set_aside}
    old = {name: copy for name, copy in old.items() if (folder / name).is_file()}
    for name, copy in old.items():
        _keep(folder / name, copy)
    with ExitStack() as undo:
        for name, place in set_aside.items():
            _make_parents(folder / place, undo)
            _move(folder / name, folder / place)
            undo.callback(_move, folder / place, folder / name)
        for name in remove:
            (folder / name).unlink(missing_ok=True)
            if name in old:
                undo.callback(old.pop(name).replace, folder / name)
        for name in files:
            _make_parents(folder / name, undo)
            (staging / f"{name}.new").replace(folder / name)
            if name in old:
                undo.callback(old[name].replace, folder / name)
            else:
                undo.callback((folder / name).unlink)
        undo.pop_all()
    for emptied in {(folder / name).parent for name in [*remove, *set_aside]} - {folder}:
        with suppress(OSError):
            emptied.rmdir()


def _make_parents(path: Path, undo: ExitStack) -> None:
    if not path.parent.is_dir():
        _make_parents(path.parent, undo)
        path.parent.mkdir()
        undo.callback(path.parent.rmdir)


def _move(source: Path, target: Path) -> None:
    """A relative link is made anew, so that it still leads to its file."""
    if source.is_symlink() and not source.readlink().is_absolute():
        leads_to = source.parent.resolve() / source.readlink()
        target.symlink_to(os.path.relpath(leads_to, target.parent.resolve()), target_is_directory=source.is_dir())
        source.unlink()
    else:
        source.replace(target)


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
