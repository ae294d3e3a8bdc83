"""The distributions of many outputs, one per row, in the forms that different algorithms give them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from gridproof.numerics import normal
from gridproof.numerics.arrays import Floats
from gridproof.numerics.impulses import Term

LEVEL_ROUNDING = 1e-9
"""A probability this near to the level of a percentile, as a share of its smaller tail, is at that level."""
SKETCH = 2048
"""The values that stand for the sample of a surrogate."""


class Marginals(Protocol):
    @property
    def mean(self) -> Floats: ...

    @property
    def variance(self) -> Floats: ...

    def above(self, values: Floats) -> Floats:
        """The probability that each output exceeds each of the finite values in its row."""


@dataclass(frozen=True)
class NormalMixture:
    """Normal variables of one standard deviation around each impulse."""

    impulses: Floats
    weights: Floats
    sd: Floats

    @property
    def mean(self) -> Floats:
        return np.asarray((self.impulses * self.weights).sum(axis=1))

    @property
    def variance(self) -> Floats:
        return np.asarray(((self.impulses - self.mean[:, None]) ** 2 * self.weights).sum(axis=1) + self.sd**2)

    def above(self, values: Floats) -> Floats:
        return self._weighted(normal.exceedance, values)

    def excess(self, values: Floats) -> Floats:
        """The mean of what each output has above each value."""
        return self._weighted(normal.expected_excess, values)

    def _weighted(self, of_one: Callable[[Floats, Floats], Floats], values: Floats) -> Floats:
        each = of_one(self.impulses[:, None, :] - values[:, :, None], self.sd[:, None, None])
        return np.asarray((each * self.weights[:, None, :]).sum(axis=2))


@dataclass(frozen=True)
class Gridded:
    """Each mass is spread evenly over the cell of its node."""

    mean: Floats
    variance: Floats
    first: Floats
    step: Floats
    tails: Floats
    """The mass from each node on."""

    @classmethod
    def of(cls, first: Floats, step: Floats, masses: Floats) -> "Gridded":
        nodes = np.arange(masses.shape[1])
        centre = (masses * nodes).sum(axis=1)
        variance = step**2 * (masses * (nodes - centre[:, None]) ** 2).sum(axis=1)
        tails = np.pad(np.cumsum(masses[:, ::-1], axis=1)[:, ::-1], ((0, 0), (0, 2)))
        return cls(first + step * centre, variance, first, step, tails)

    def above(self, values: Floats) -> Floats:
        place = np.maximum(self._place(values), 0.0)
        left, right = (np.take_along_axis(self.tails, place.astype(np.int64) + shift, axis=1) for shift in (0, 1))
        return np.asarray(left + (right - left) * (place % 1))

    def excess(self, values: Floats) -> Floats:
        """The mean of what each output has above each value: the integral of `above`."""
        place = self._place(values)
        after = np.maximum(np.floor(place) + 1, 0).astype(np.int64)
        areas = np.cumsum(self.tails[:, ::-1], axis=1)[:, ::-1] - self.tails / 2
        area, tail = (np.take_along_axis(each, after, axis=1) for each in (areas, self.tails))
        return np.asarray(self.step[:, None] * (area + (after - place) * (self.above(values) + tail) / 2))

    def _place(self, values: Floats) -> Floats:
        place = (values - self.first[:, None]) / self.step[:, None] + 0.5
        return np.asarray(np.minimum(place, self.tails.shape[1] - 2))


@dataclass(frozen=True)
class Empirical:
    mean: Floats
    variance: Floats
    ordered: Floats
    """Equally likely values, rising."""

    def above(self, values: Floats) -> Floats:
        below = [np.searchsorted(row, wanted, "right") for row, wanted in zip(self.ordered, values, strict=True)]
        return np.asarray(1 - np.array(below) / self.ordered.shape[1])


@dataclass(frozen=True)
class GramCharlier:
    """The series of type A (Coroiu 2011, 4.147-4.155, with the cross terms from order 6 on). It can go negative."""

    cumulants: Floats
    """One row per order, from 1."""

    @classmethod
    def of(cls, mean: Floats, variance: Floats, terms: Sequence[Term], order: int) -> "GramCharlier":
        """The distribution of the sum of a normal variable and these terms."""
        cumulants = np.zeros((order, len(mean)))
        cumulants[:2] = mean, variance
        for effects, probability in terms:
            centre = (effects * probability).sum(axis=1)
            central = [((effects - centre[:, None]) ** power * probability).sum(axis=1) for power in range(order + 1)]
            own: list[Floats] = []
            for n in range(order):
                own.append(central[n + 1] - sum(math.comb(n, j) * central[j] * own[n - j] for j in range(1, n + 1)))
            cumulants += [centre, *own[1:]]
        return cls(cumulants)

    @property
    def mean(self) -> Floats:
        return np.asarray(self.cumulants[0])

    @property
    def variance(self) -> Floats:
        return np.asarray(self.cumulants[1])

    def above(self, values: Floats) -> Floats:
        from scipy.special import ndtr

        scores = self._scores(values)
        series = np.polynomial.hermite_e.hermeval(scores, self._coefficients()[1:, :, None], tensor=False)
        return np.asarray(ndtr(-scores) + normal.density(scores) * series)

    def density(self, values: Floats) -> Floats:
        scores = self._scores(values)
        series = np.polynomial.hermite_e.hermeval(scores, self._coefficients()[:, :, None], tensor=False)
        return np.asarray(normal.density(scores) * series / self._sd[:, None])

    def negative_mass(self) -> Floats:
        scores, step = np.linspace(-6, 6, 241, retstep=True)
        density = self.density(self.mean[:, None] + self._sd[:, None] * scores)
        return np.asarray(np.maximum(-density, 0.0).sum(axis=1) * self._sd * step * (self.variance > 1e-12))

    def cornish_fisher(self, levels: Floats) -> Floats:
        """Quantiles from the first four cumulants (Cornish and Fisher, 1937)."""
        from scipy.special import ndtri

        z, (skewness, excess) = ndtri(levels), self._standardised()[2:4, :, None]
        shift = skewness * (z**2 - 1) / 6 + excess * (z**3 - 3 * z) / 24 - skewness**2 * (2 * z**3 - 5 * z) / 36
        return np.asarray(self.mean[:, None] + self._sd[:, None] * (z + shift))

    @property
    def _sd(self) -> Floats:
        return np.asarray(np.sqrt(np.maximum(self.variance, 1e-20)))

    def _scores(self, values: Floats) -> Floats:
        return np.asarray(np.clip((values - self.mean[:, None]) / self._sd[:, None], -40, 40))

    def _standardised(self) -> Floats:
        orders = np.arange(1, len(self.cumulants) + 1)[:, None]
        return np.where(orders > 2, self.cumulants / self._sd**orders, 0.0)

    def _coefficients(self) -> Floats:
        """Of each Hermite polynomial: the moments that belong to the standardised cumulants, over n!."""
        cumulants, moments = self._standardised(), [np.ones(len(self.mean))]
        for n in range(len(cumulants)):
            moments.append(np.sum([math.comb(n, j) * moments[j] * cumulants[n - j] for j in range(n + 1)], axis=0))
        return np.array([moment / math.factorial(n) for n, moment in enumerate(moments)])


@dataclass(frozen=True)
class Mixed:
    parts: Sequence[Marginals]
    weights: Floats
    """They add up to 1."""

    @property
    def mean(self) -> Floats:
        return self._weighted([part.mean for part in self.parts])

    @property
    def variance(self) -> Floats:
        mean = self.mean
        return self._weighted([part.variance + (part.mean - mean) ** 2 for part in self.parts])

    def above(self, values: Floats) -> Floats:
        total = np.zeros(values.shape)
        for weight, part in zip(self.weights, self.parts, strict=True):
            total += weight * part.above(values)
        return total

    def _weighted(self, values: list[Floats]) -> Floats:
        return np.asarray((self.weights[:, None] * np.array(values)).sum(axis=0))


def evenly_spaced(sample: Floats) -> Floats:
    """Quantiles that stand for each row of a large sample."""
    return np.sort(sample, axis=1)[:, ((np.arange(SKETCH) + 0.5) * sample.shape[1] / SKETCH).astype(np.int64)]


def quantiles(marginals: Marginals, levels: Floats) -> Floats:
    """By bisection. Where a level is met all across a gap in the values, the lower end, whatever the rounding."""
    low, high = _bracket(marginals, levels)
    most_above = 1 - levels + LEVEL_ROUNDING * np.minimum(levels, 1 - levels)
    for _ in range(0 if np.array_equal(low, high) else 28):
        middle = (low + high) / 2
        short = marginals.above(middle) > most_above
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    return np.asarray(high)


def _bracket(marginals: Marginals, levels: Floats) -> tuple[Floats, Floats]:
    """By Cantelli's inequality; but from the values of a sample, whose stated moments may not be its own."""
    parts = marginals.parts if isinstance(marginals, Mixed) else [marginals]
    samples = [part.ordered for part in parts if isinstance(part, Empirical)]
    if len(samples) == len(parts):
        own = [each[:, np.ceil(levels * each.shape[1]).astype(np.int64) - 1] for each in samples]
        return np.min(own, axis=0), np.max(own, axis=0)
    mean, sd = marginals.mean[:, None], np.sqrt(np.maximum(marginals.variance, 0.0))[:, None]
    return mean - 1.2 * sd / np.sqrt(levels), mean + 1.2 * sd / np.sqrt(1 - levels)
