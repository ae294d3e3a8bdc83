"""The machine code of kernels, on disk. A fault in this cache costs a compilation, and never stops a run.

It takes the place of numba's cache, which notices edits to the kernel's own file only, loads damaged files, and raises
when a disk is full. It uses the same folders, with one sealed file for each key.
"""

import inspect
import logging
import os
import pickle
import stat
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from numba.core import config, serialize, sigutils
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.misc.appdirs import AppDirs

from gridproof.numerics.kernel_key import NoKeyError, kernel_key
from gridproof.sealed_files import drop_least_used, read_sealed, write_sealed

MOST_BYTES_IN_A_FOLDER = 256 * 2**20
_PREFIX = "kernel-"
_KEY_DIGITS = 32
"""Half a hash is ample, and keeps paths short enough for Windows."""
_OWNER_WRITES = 0o644

_log = logging.getLogger(__name__)
_folders_noted: set[Path] = set()


class KernelCache(NullCache):  # type: ignore[misc]
    def __init__(self, kernel: Any) -> None:
        self._kernel = kernel

    def load_overload(self, signature: Any, target_context: Any) -> Any:
        """The compiled kernel, or None if it has to be compiled."""
        target_context.refresh()
        if name := self._file_name(signature):
            for folder in self._folders():
                if content := read_sealed(folder / name, self._is_trusted):
                    with suppress(Exception):  # Rebuilding can fail in any way, and compiling mends them all.
                        return CompileResult._rebuild(target_context, *pickle.loads(content))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        name = self._file_name(signature)
        if name is None or compiled.library.has_dynamic_globals:  # Such code holds addresses of this process.
            return
        folder = self._folders()[-1]
        try:
            write_sealed(folder / name, serialize.dumps(compiled._reduce()), _OWNER_WRITES)
            if not self._is_trusted((folder / name).stat()):  # Some network drives give every file to everyone.
                _note(folder, "other accounts could change it there")
            drop_least_used(folder.glob(f"{_PREFIX}*.nbc*"), MOST_BYTES_IN_A_FOLDER)
        except OSError as error:
            _note(folder, error.strerror)

    def _file_name(self, signature: Any) -> str | None:
        argument_types, _ = sigutils.normalize_signature(signature)
        try:
            key = kernel_key(self._kernel, argument_types)
        except NoKeyError as reason:
            _log.info("%s is not cached: %s", self._kernel.__name__, reason)
            return None
        return f"{_PREFIX}{self._kernel.__name__}-{key[:_KEY_DIGITS]}.nbc"

    def _folders(self) -> list[Path]:
        """The folders to read, which end with the first that can be written. Those before may come with an image."""
        choices = [
            self._source().parent / "__pycache__",
            Path(AppDirs("numba", appauthor=False).user_cache_dir, "gridproof"),
        ]
        if config.CACHE_DIR:
            choices.insert(0, Path(config.CACHE_DIR, "gridproof"))
        for count, folder in enumerate(choices, 1):
            if _is_writable(folder):
                return choices[:count]
        return choices

    def _is_trusted(self, status: os.stat_result) -> bool:
        """Machine code is run, so it must come from an account that could change the program anyway."""
        if not hasattr(os, "geteuid"):
            return True
        source = self._source().stat()
        wider_rights = status.st_mode & ~source.st_mode & (stat.S_IWGRP | stat.S_IWOTH)
        return status.st_uid in (0, os.geteuid(), source.st_uid) and not wider_rights

    def _source(self) -> Path:
        return Path(inspect.getfile(self._kernel.py_func))


def _note(folder: Path, reason: str | None) -> None:
    """Once in a run, however many kernels it compiles."""
    if not _folders_noted:
        _log.warning(
            f"note: compiled code cannot be kept in '{folder}' ({reason}), so the next run compiles it again; "
            "set NUMBA_CACHE_DIR to a folder that can take it"
        )
    _folders_noted.add(folder)


def _is_writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True
