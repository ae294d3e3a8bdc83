"""Names for the kinds of array in use."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Keys = NDArray[np.uint64]
Flags = NDArray[np.bool_]

_Array = TypeVar("_Array", bound=NDArray[Any])


def frozen(array: _Array) -> _Array:
    """The array, made read-only."""
    array.flags.writeable = False
    return array


def weighted_sum(weights: NDArray[Any], values: NDArray[Any]) -> float:
    """A dot product that avoids BLAS, whose last digits depend on its number of threads."""
    return float(np.sum(weights * values))
