"""A long column of text with few different values."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from gridproof.numerics.arrays import Flags, Floats, Ints


@dataclass(frozen=True)
class Labels:
    names: tuple[str, ...]
    """In rising order. The first is the empty one."""
    codes: NDArray[np.integer]
    """For each row, a place in `names`."""

    def take(self, rows: Ints | Flags) -> "Labels":
        return Labels(self.names, self.codes[rows])

    def is_in(self, wanted: Iterable[str]) -> Flags:
        wanted = set(wanted)
        return np.asarray(np.array([name in wanted for name in self.names])[self.codes])

    def sums(self, values: Floats) -> Floats:
        return np.bincount(self.codes, values, len(self.names)).astype(np.float64)
