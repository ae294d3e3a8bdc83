"""Distributions of an imbalance in steps of a grid, one per row. Sums and censoring are all that a tree needs."""

from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.area_reduction.grid import ALL, ATOMS
from gridproof.numerics.arrays import Floats


class Spread(NamedTuple):
    """A distribution on the grid, with one row for each joint load level."""

    low: int
    """The value of the first cell."""
    mass: Floats
    """Of the shape (rows, 2, cells), which `grid` explains."""

    @property
    def values(self) -> Floats:
        return self.low + np.arange(self.mass.shape[2], dtype=np.float64)

    def plus(self, other: "Spread") -> "Spread":
        """The sum of two independent variables."""
        from gridproof.methods.generation.area_reduction.spread_kernel import convolve

        if self is ZERO or other is ZERO:
            return other if self is ZERO else self
        return Spread(self.low + other.low, convolve(self.mass, other.mass))

    def above(self, limit: int) -> tuple[Floats, Floats]:
        """The probability of exceeding a limit, and the mean excess. Half of what is spread over its cell counts."""
        over = self.values - limit
        at = self.mass[:, :, over == 0]
        beyond = self.mass[:, ALL, over > 0]
        half = np.maximum(at[:, ALL] - at[:, ATOMS], 0.0).sum(axis=1) / 2
        return beyond.sum(axis=1) + half, (beyond * over[over > 0]).sum(axis=1)

    def censored(self, states: list[tuple[float, int, int]], drop_excess: bool = False) -> "Spread":
        """The distribution with the mass outside two limits moved onto them (Oboskalov 2002, 4.1).

        The limits are random: each of `states` is (probability, low, high). With `drop_excess`, the mass above the
        upper limit is dropped.
        """
        top = self.low + self.mass.shape[2] - 1
        ends = [(min(max(self.low, low), high), min(max(top, low), high)) for _, low, high in states]
        first, last = min(low for low, _ in ends), max(high for _, high in ends)
        total = np.zeros((len(self.mass), 2, last - first + 1))
        for (chance, low, high), (start, end) in zip(states, ends, strict=True):
            inside = self.mass[:, :, max(low - self.low, 0) : max(high - self.low, 0)]
            total[:, :, start - first : start - first + inside.shape[2]] += chance * inside
            total[:, :, start - first] += chance * self.mass[:, :1, : max(low - self.low, 0)].sum(axis=2)
            at_or_above = self.mass[:, :, max(high - self.low, 0) :]
            if drop_excess:
                at_or_above = at_or_above[:, :, : int(high >= self.low)].mean(axis=1, keepdims=True)
            total[:, :, end - first] += chance * at_or_above[:, :1].sum(axis=2)
        return Spread(first, total)


ZERO = Spread(0, np.ones((1, 2, 1)))


class Points(NamedTuple):
    """Values `base + offset`, which need not lie on the grid. Of a deficit, only the share `kept` counts."""

    base: Floats
    mass: Floats
    offset: Floats
    kept: Floats

    def keeping(self, kept: Floats | float) -> "Points":
        return self._replace(kept=np.zeros(len(self.offset)) + kept)

    def on_grid(self, low: float = -np.inf, high: float = np.inf, rounding: int = 0) -> tuple[Spread, Floats]:
        """The points on the grid, censored to [low, high], and the mean excess that this cuts off."""
        from gridproof.methods.generation.area_reduction.spread_kernel import place

        least, most = self.base.min() + self.offset.min(), self.base.max() + self.offset.max()
        least, most = (min(least, least * self.kept.min()), min(most, most * self.kept.max()) if most > 0 else most)
        first, last = (int(np.clip(end, low, high)) for end in (np.floor(least), np.ceil(most)))
        mass, excess = place(*self, first, last - first + 1, rounding)
        return Spread(first, mass), excess

    def short_after(self, help: Spread, by_deficit: bool = False) -> tuple[Floats, Floats]:
        """The probability and the mean of a deficit once `help` is added."""
        from gridproof.methods.generation.area_reduction.spread_kernel import beyond

        return beyond(*self, by_deficit, help.mass, help.low)


def points(base: Floats, mass: Floats, offset: Floats) -> Points:
    return Points(
        np.ascontiguousarray(base), np.ascontiguousarray(mass), np.ascontiguousarray(offset), np.ones(len(offset))
    )
