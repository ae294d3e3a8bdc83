"""Keys that stand for the content of data, and for the code that works on it."""

import dataclasses
import hashlib
import pickle
import platform
from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import date, time, timedelta
from enum import Enum
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import BaseModel

_PLAIN = (str, int, float, complex, bytes, type(None), date, time, timedelta, Enum, np.generic, range)
_LIBRARIES = ("numpy", "scipy", "numba", "polars", "highspy", "casadi")


def fingerprint(*values: Any) -> str:
    """Equal for equal content, whatever the objects' identity and whatever they have cached."""
    digest = hashlib.sha256()
    _feed(digest.update, values)
    return digest.hexdigest()


@cache
def code_fingerprint() -> str:
    """Changes with any line of gridproof, with a numerical library, and with the kind of machine."""
    sources = [path.read_bytes() for path in sorted(Path(__file__).parents[1].rglob("*.py"))]
    versions = [platform.python_version(), platform.machine()]
    for library in _LIBRARIES:
        with suppress(PackageNotFoundError):
            versions.append(f"{library} {version(library)}")
    return hashlib.sha256(b"\0".join([*sources, *map(str.encode, versions)])).hexdigest()


def _feed(update: Callable[[Any], None], value: Any) -> None:
    update(f"<{type(value).__qualname__}>".encode())
    if isinstance(value, _PLAIN):
        update(ascii(value).encode())
    elif isinstance(value, np.ndarray) and value.dtype.kind in "biufcSU":
        update(f"{value.dtype}{value.shape}".encode())
        update(np.ascontiguousarray(value).reshape(-1).data)
    elif isinstance(value, np.ndarray):
        _feed(update, value.tolist())
    elif isinstance(value, list | tuple) and set(map(type, value)) <= {str, int, float}:
        update(ascii(tuple(value)).encode())
    elif isinstance(value, list | tuple):
        update(b"%d" % len(value))
        for item in value:
            _feed(update, item)
    elif isinstance(value, set | frozenset):
        _feed(update, sorted(map(fingerprint, value)))
    elif isinstance(value, Mapping):
        _feed(update, [list(value), list(value.values())])
    elif isinstance(value, BaseModel):
        _feed(update, [dict(value), sorted(value.model_fields_set)])
    elif dataclasses.is_dataclass(value):
        _feed(update, [getattr(value, field.name) for field in dataclasses.fields(value)])
    else:  # At worst equal content gets two keys, and is computed twice.
        update(pickle.dumps(value))
