"""The outcomes of blocks as bytes: a line of JSON, then the arrays' own bytes.

A cache may be shared, so there is no pickle here. Unpacking imports nothing and calls no constructor of ours: it only
fills the fields of gridproof's dataclasses and named tuples.
"""

import dataclasses
import json
import math
import sys
import zlib
from collections import Counter
from typing import Any

import numpy as np

from gridproof.numerics.fingerprint import fingerprint

_COLLECTIONS = {kind.__name__: kind for kind in (list, tuple, set, frozenset)}
_MAPPINGS = {kind.__name__: kind for kind in (dict, Counter)}
_ARRAY_KINDS = "biufcSU"


class NotDataError(Exception):
    """The value cannot be packed, or the bytes are not those of a packed value."""


def pack(value: Any, shared: Any = None) -> bytes:
    """`shared` is the input of all blocks. An outcome may refer to it, and it is left out."""
    arrays = bytearray()
    tree = json.dumps(_to_tree(value, arrays, shared), separators=(",", ":"))
    return zlib.compress(tree.encode() + b"\n" + arrays, 1)


def unpack(packed: bytes, shared: Any = None) -> Any:
    try:
        tree, _, arrays = zlib.decompress(packed).partition(b"\n")
        return _from_tree(json.loads(tree), arrays, shared)
    except (zlib.error, ValueError, TypeError, LookupError, OverflowError, RecursionError) as error:
        raise NotDataError(str(error)) from error


def _to_tree(value: Any, arrays: bytearray, shared: Any) -> Any:
    """A JSON scalar, or a list that begins with the name of the value's kind."""
    kind = type(value)
    if value is None or kind in (bool, int, float, str):
        return value
    if (kind is np.ndarray or isinstance(value, np.generic)) and value.dtype.kind in _ARRAY_KINDS:
        order = "F" if value.flags.fnc else "C"  # The layout decides the order of a sum, and so its last digit.
        start = len(arrays)
        arrays += value.tobytes(order)
        return ["array" if kind is np.ndarray else "scalar", value.dtype.str, value.shape, order, start]
    if kind in _COLLECTIONS.values():
        return [kind.__name__, *(_to_tree(item, arrays, shared) for item in value)]
    if kind in _MAPPINGS.values():
        return [
            kind.__name__,
            *([_to_tree(key, arrays, shared), _to_tree(item, arrays, shared)] for key, item in value.items()),
        ]
    # From another process, the shared input comes back as a copy.
    if value is shared or (kind is type(shared) and fingerprint(value) == fingerprint(shared)):
        return ["shared"]
    if _record_class(kind.__module__, kind.__name__) is not kind:
        raise NotDataError(f"{kind.__module__}.{kind.__qualname__} is not plain data")
    fields = [_to_tree(getattr(value, name), arrays, shared) for name in _field_names(kind)]
    return ["record", kind.__module__, kind.__name__, *fields]


def _from_tree(tree: Any, arrays: bytes, shared: Any) -> Any:
    if not isinstance(tree, list):
        return tree
    kind, *parts = tree
    if kind in _COLLECTIONS:
        return _COLLECTIONS[kind](_from_tree(part, arrays, shared) for part in parts)
    if kind in _MAPPINGS:
        return _MAPPINGS[kind](
            {_from_tree(key, arrays, shared): _from_tree(item, arrays, shared) for key, item in parts}
        )
    if kind == "array":
        return _array(arrays, *parts)
    if kind == "scalar":
        return _array(arrays, *parts)[()]
    if kind == "shared":
        return shared
    if kind == "record":
        module, name, *fields = parts
        return _record(_record_class(str(module), name), [_from_tree(field, arrays, shared) for field in fields])
    raise NotDataError(f"unknown kind of value: {kind}")


def _array(arrays: bytes, type_code: str, shape: list[int], order: Any, start: int) -> Any:
    dtype = np.dtype(type_code)
    if dtype.kind not in _ARRAY_KINDS:
        raise NotDataError(f"an array of {dtype} is not plain data")
    return np.frombuffer(arrays, dtype, math.prod(shape), start).reshape(shape, order=order).copy(order)


def _record(kind: Any, values: list[Any]) -> Any:
    fields = dict(zip(_field_names(kind), values, strict=True))
    if issubclass(kind, tuple):
        return tuple.__new__(kind, values)
    record = object.__new__(kind)
    for name, value in fields.items():
        object.__setattr__(record, name, value)
    return record


def _record_class(module: str, name: str) -> type:
    """A dataclass or named tuple of gridproof, from a module that is loaded already."""
    found = vars(sys.modules[module]).get(name) if module.startswith("gridproof.") and module in sys.modules else None
    is_record = dataclasses.is_dataclass(found) or hasattr(found, "_fields")
    if is_record and isinstance(found, type) and found.__module__.startswith("gridproof."):
        return found
    raise NotDataError(f"{module}.{name} is not plain data")


def _field_names(kind: Any) -> list[str]:
    return list(kind._fields) if issubclass(kind, tuple) else [field.name for field in dataclasses.fields(kind)]
