"""Arrays of named records, which compiled kernels read and write as `storage[2].energy_mwh`.

A record is declared as a dataclass of numbers, flags and other records. The dataclass names the fields for the reader
and for the type checker, and the array is a structured numpy array with the same fields. In a kernel, a record that is
taken from an array is a reference into that array, and not a copy.
"""

from collections.abc import Iterable, Iterator
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any, Protocol, Self, TypeVar, cast, overload

import numpy as np

from gridproof.numerics.arrays import Floats

_Record = TypeVar("_Record")
_Record_co = TypeVar("_Record_co", covariant=True)
_FIELD_TYPES: dict[Any, Any] = {float: np.float64, int: np.int64, bool: np.bool_, np.uint64: np.uint64}


class RecordArray(Protocol[_Record_co]):
    """A structured array, as the type checker is to see it."""

    def __len__(self) -> int: ...

    def __iter__(self) -> Iterator[_Record_co]: ...

    @overload
    def __getitem__(self, place: int | np.integer[Any] | tuple[int, int]) -> _Record_co: ...

    @overload
    def __getitem__(self, place: slice) -> Self: ...

    def copy(self) -> Self: ...


def records_of(kind: type[_Record], items: Iterable[_Record]) -> RecordArray[_Record]:
    """An array with a copy of each item."""
    return cast(RecordArray[_Record], np.array([_values(item) for item in items], dtype=_dtype(cast(type, kind))))


def zeroed(kind: type[_Record], *shape: int) -> RecordArray[_Record]:
    """An array of records in which every field is 0 or false."""
    return cast(RecordArray[_Record], np.zeros(shape, _dtype(cast(type, kind))))


def room_for(kind: type[_Record], count: int) -> RecordArray[_Record]:
    """An array whose records hold anything until they are written. The part that is never used costs no time."""
    return cast(RecordArray[_Record], np.empty(count, _dtype(cast(type, kind))))


def field_names(kind: type) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind))


def as_floats(records: RecordArray[Any]) -> Floats:
    """A view of records whose fields are all floats, with a last axis that runs over the fields."""
    array = np.asarray(records)
    assert array.dtype.names and all(array.dtype[name] == np.float64 for name in array.dtype.names)
    return array.view(np.float64).reshape(*array.shape, len(array.dtype.names))


@cache
def _dtype(kind: Any) -> np.dtype[Any]:
    if kind in _FIELD_TYPES:
        return cast(np.dtype[Any], np.dtype(_FIELD_TYPES[kind]))
    # The fields are packed. With `align=True`, numba can refuse a nested record that was pickled for a worker.
    layout = np.dtype([(field.name, _dtype(cast(Any, field.type))) for field in fields(kind)])
    return np.dtype((np.record, layout))


def _values(record: Any) -> tuple[Any, ...]:
    values = vars(record).values()
    return tuple(
        value if type(value) in _FIELD_TYPES or not is_dataclass(value) else _values(value) for value in values
    )
