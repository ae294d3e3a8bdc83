"""The files of a cache. Each begins with a hash of its name and content, so that damage cannot pass for data."""

import hashlib
import os
import secrets
import stat
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

# A link is not followed, and a named pipe is not waited for. Each system has only some of these flags.
_READ_FLAGS = os.O_RDONLY | sum(getattr(os, name, 0) for name in ("O_NOFOLLOW", "O_NONBLOCK", "O_BINARY"))


def read_sealed(path: Path, acceptable: Callable[[os.stat_result], bool]) -> bytes | None:
    """The content, or None if the file is missing, unreadable, not acceptable or damaged."""
    try:
        with open(path, "rb", opener=lambda name, flags: os.open(name, _READ_FLAGS)) as file:
            status = os.fstat(file.fileno())
            if not (stat.S_ISREG(status.st_mode) and acceptable(status)):
                return None
            seal, _, content = file.read().partition(b"\n")
    except OSError:
        return None
    if seal != _seal(path.name, content):
        return None
    with suppress(OSError):  # Only an account that may write to the file can mark it as used.
        os.utime(path)
    return content


def write_sealed(path: Path, content: bytes, mode: int = 0o666) -> None:
    """Writes by renaming, so that no other run sees half a file. The umask, or the folder's ACL, narrows `mode`."""
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f"{path.name}.{secrets.token_hex(4)}")
    try:
        with open(scratch, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.writelines([_seal(path.name, content), b"\n", content])
        scratch.replace(path)
    finally:
        with suppress(OSError):
            scratch.unlink()


def drop_least_used(paths: Iterable[Path], most_bytes: int) -> None:
    """Deletes the files that have gone unused for longest, passing over those that are gone or may not be deleted."""
    files = []
    for path in paths:
        with suppress(OSError):
            status = path.lstat()
            files.append((max(status.st_mtime, status.st_atime), status.st_size, path))
    total = sum(size for _, size, _ in files)
    for _, size, path in sorted(files):
        if total <= most_bytes:
            break
        with suppress(OSError):
            path.unlink(missing_ok=True)
            total -= size


def _seal(name: str, content: bytes) -> bytes:
    return hashlib.sha256(name.encode() + content).hexdigest().encode()
