"""One run at a time looks over a folder and changes it."""

import errno
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from gridproof.errors import OutputError

LOCK = ".gridproof-lock"
_PATIENCE_S = 600
"""The lock is held while files are written, never while they are computed or rendered."""
_PAUSE_S = 0.05


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Makes the folder if need be. The system frees the lock of a run that is killed."""
    deadline = time.monotonic() + _PATIENCE_S
    try:
        folder.mkdir(parents=True, exist_ok=True)
        while (handle := _acquire(folder / LOCK)) is None:
            if time.monotonic() > deadline:
                raise OutputError(f"another run has been writing to '{folder}' for too long; choose another folder")
            time.sleep(_PAUSE_S)
    except OSError as error:
        raise OutputError(f"cannot write to '{folder}': {error.strerror or error}; its files are unchanged") from error
    try:
        yield
    finally:
        with suppress(OSError):
            (folder / LOCK).unlink()
        os.close(handle)


if sys.platform == "win32":

    def _acquire(path: Path) -> int | None:
        try:
            return os.open(path, os.O_RDWR | os.O_CREAT | os.O_EXCL | os.O_TEMPORARY)
        except FileExistsError:
            return None

else:
    import fcntl

    def _acquire(path: Path) -> int | None:
        # NFS locks only a file that is open for writing, but another account's file may be open to reading alone.
        is_read_only = path.exists() and not os.access(path, os.W_OK)
        handle = os.open(path, (os.O_RDONLY if is_read_only else os.O_RDWR) | os.O_CREAT | os.O_NOFOLLOW, 0o666)
        try:
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
            if os.path.samestat(os.fstat(handle), path.stat()):  # Its last holder may have deleted it meanwhile.
                return handle
        except OSError as error:
            if error.errno not in (errno.EAGAIN, errno.EACCES, errno.ENOENT):
                return handle  # This file system has no locks, which must not stop a run that is alone.
        os.close(handle)
        return None
