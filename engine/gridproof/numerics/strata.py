"""Stratified sampling: each stratum gets its share of the observations, and the means are weighted."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add

import numpy as np

from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.moments import Moments


def allocation(weights: Floats, total: int) -> Ints:
    """Observations per stratum by the method of Sainte-Laguë, under which a larger total takes none away."""
    counts = np.floor(weights * max(total - len(weights), 0) + 0.5).astype(np.int64)
    for _ in range(total - int(counts.sum())):
        counts[np.argmin((counts + 0.5) / weights)] += 1
    return counts


def pooled(parts: Sequence[Moments | None]) -> Moments | None:
    seen = [part for part in parts if part is not None]
    return reduce(add, seen) if seen else None


@dataclass(frozen=True)
class Stratified(Moments):
    """Mean = sum of w m, and its variance = sum of w² s² / n, over the strata."""

    weights: Floats
    parts: tuple[Moments | None, ...]

    @classmethod
    def over(cls, weights: Floats, parts: Sequence[Moments | None]) -> Moments:
        """Until every stratum has a variance, the moments are the plain ones and show no hits, so no run stops."""
        plain = pooled(parts)
        assert plain is not None
        if len(parts) == 1:
            return plain
        count, means, products, nonzero = plain.count, plain.means, plain.products, 0 * plain.nonzero
        ready = [(weight, part) for weight, part in zip(weights, parts, strict=True) if part and part.count > 1]
        if len(ready) == len(parts):
            means = np.sum([weight * part.means for weight, part in ready], axis=0)
            variances = [weight**2 * part.products / (part.count * (part.count - 1)) for weight, part in ready]
            products, nonzero = np.sum(variances, axis=0) * count * (count - 1), plain.nonzero
        return cls(plain.names, count, means, products, nonzero, weights, tuple(parts))

    def __add__(self, other: Moments) -> Moments:
        assert isinstance(other, Stratified)
        return self.over(self.weights, [pooled(pair) for pair in zip(self.parts, other.parts, strict=True)])
