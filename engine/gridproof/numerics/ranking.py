"""An order of computed values that is the same on every processor."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

# Values that differ by less than this share are taken to be equal but for rounding.
_ROUNDING = 1e-9


def largest_first(values: ArrayLike) -> NDArray[np.intp]:
    """The places of the values, in falling order. Equal ones, as in a symmetric system, keep their own order."""
    numbers = np.asarray(values, dtype=float)
    order = np.argsort(-numbers, kind="stable")
    falling = numbers[order]
    is_lower = ~np.isclose(falling[1:], falling[:-1], rtol=_ROUNDING, atol=0.0)
    ranks = np.zeros(len(order), dtype=int)
    ranks[1:] = np.cumsum(is_lower)
    return order[np.lexsort((order, ranks))]
