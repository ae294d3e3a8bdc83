"""Names for the kinds of array in use."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Keys = NDArray[np.uint64]
Flags = NDArray[np.bool_]

_Array = TypeVar("_Array", bound=NDArray[Any])
_ROUNDING = 1e-12


def frozen(array: _Array) -> _Array:
    """The array, made read-only."""
    array.flags.writeable = False
    return array


def difference(first: Floats | float, second: Floats | float) -> Floats:
    """With 0 where the two differ by no more than the rounding of long sums."""
    found = np.subtract(first, second)
    return np.where(np.abs(found) <= _ROUNDING * np.abs(first), 0.0, found)


def weighted_sum(weights: NDArray[Any], values: NDArray[Any]) -> float:
    """A dot product that avoids BLAS, whose last digits depend on its number of threads."""
    return float(np.sum(weights * values))
