"""A key that stands for the content of data."""

import dataclasses
import hashlib
import pickle
from collections.abc import Callable, Mapping
from datetime import date, time, timedelta
from enum import Enum
from typing import Any

import numpy as np
from pydantic import BaseModel

_PLAIN = (str, int, float, complex, bytes, type(None), date, time, timedelta, Enum, np.generic, range)


def fingerprint(*values: Any, decimals: int | None = None) -> str:
    """Equal for equal content, whatever the objects' identity and whatever they have cached.

    With `decimals`, arrays are rounded first, so that last digits which differ between machines do not change it.
    """
    digest = hashlib.sha256()
    _feed(digest.update, values, decimals)
    return digest.hexdigest()


def _feed(update: Callable[[Any], None], value: Any, decimals: int | None) -> None:
    update(f"<{type(value).__qualname__}>".encode())
    if isinstance(value, _PLAIN):
        update(ascii(value).encode())
    elif isinstance(value, np.ndarray) and value.dtype.kind in "biufcSU":
        if decimals is not None and value.dtype.kind == "f":
            value = value.round(decimals) + 0.0
        update(f"{value.dtype}{value.shape}".encode())
        update(np.ascontiguousarray(value).reshape(-1).data)
    elif isinstance(value, np.ndarray):
        _feed(update, value.tolist(), decimals)
    elif isinstance(value, list | tuple) and set(map(type, value)) <= {str, int, float}:
        update(ascii(tuple(value)).encode())
    elif isinstance(value, list | tuple):
        update(b"%d" % len(value))
        for item in value:
            _feed(update, item, decimals)
    elif isinstance(value, set | frozenset):
        _feed(update, sorted(map(fingerprint, value)), decimals)
    elif isinstance(value, Mapping):
        _feed(update, [list(value), list(value.values())], decimals)
    elif isinstance(value, BaseModel):
        _feed(update, [dict(value), sorted(value.model_fields_set)], decimals)
    elif dataclasses.is_dataclass(value):
        _feed(update, [getattr(value, field.name) for field in dataclasses.fields(value)], decimals)
    else:  # At worst equal content gets two keys, and is computed twice.
        update(pickle.dumps(value))
