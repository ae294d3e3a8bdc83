"""A distribution of positive values in fixed memory, however many are seen."""

from dataclasses import dataclass, field

import numpy as np

from gridproof.numerics.arrays import Floats, Ints

_DECADES = range(-9, 13)
_PER_DECADE = 900


@dataclass
class Tally:
    """Counts of values rounded to three significant digits. Values beyond 1e-9 and 1e13 go into the end cells."""

    counts: Ints = field(default_factory=lambda: np.zeros(len(_DECADES) * _PER_DECADE, dtype=np.int64))

    @classmethod
    def of(cls, values: Floats) -> "Tally":
        tally = cls()
        decade = np.floor(np.log10(np.maximum(values, 10.0**_DECADES.start)))
        cell = (decade - _DECADES.start) * _PER_DECADE + np.rint(values / 10.0 ** (decade - 2)) - 100
        np.add.at(tally.counts, np.clip(cell, 0, len(tally.counts) - 1).astype(np.int64), 1)
        return tally

    def add(self, other: "Tally") -> None:
        self.counts += other.counts

    def seen(self) -> tuple[Floats, Floats]:
        """The values in rising order, and how often each occurred."""
        cells = np.flatnonzero(self.counts)
        values = [float(f"{cell % _PER_DECADE + 100}e{cell // _PER_DECADE + _DECADES.start - 2}") for cell in cells]
        return np.array(values), self.counts[cells].astype(np.float64)
