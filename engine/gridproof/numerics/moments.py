"""Means and covariances that can be gathered block by block."""

import math
from dataclasses import dataclass

import numpy as np

from gridproof.numerics.arrays import Floats, Ints

Z95 = 1.959963984540054


@dataclass(frozen=True)
class Moments:
    """The first two moments of several named quantities, observed together."""

    names: tuple[str, ...]
    count: int
    means: Floats
    products: Floats
    """Sums of products of the deviations from the means."""
    nonzero: Ints

    @classmethod
    def of(cls, names: tuple[str, ...], values: Floats, zeros: int = 0) -> "Moments":
        """From one row of `values` per name, and `zeros` more observations in which every quantity was 0."""
        count = values.shape[1] + zeros
        # Measuring from the first observation leaves a constant quantity with a variance of exactly 0.
        origin = values[:, 0] if count and not zeros else np.zeros(len(names))
        means = origin + (values - origin[:, None]).sum(axis=1) / max(count, 1)
        deviations = values - means[:, None]
        products = np.einsum("in,jn->ij", deviations, deviations) + zeros * np.outer(means, means)
        return cls(names, count, means, products, np.count_nonzero(values, axis=1))

    def __add__(self, other: "Moments") -> "Moments":
        """Pooled moments (Chan, Golub and LeVeque, 1979)."""
        if not other.count:
            return self
        count = self.count + other.count
        shift = other.means - self.means
        products = self.products + other.products + np.outer(shift, shift) * (self.count * other.count / count)
        means = self.means + shift * (other.count / count)
        return Moments(self.names, count, means, products, self.nonzero + other.nonzero)

    def mean(self, name: str) -> float:
        return float(self.means[self.names.index(name)])

    def hits(self, name: str) -> int:
        """How many observations were not 0."""
        return int(self.nonzero[self.names.index(name)])

    def std_error(self, name: str) -> float:
        """The standard error of the mean; 0 where the observations differ by rounding alone."""
        error = math.sqrt(self._covariance_of_means(name, name))
        return error if error > 1e-13 * abs(self.mean(name)) else 0.0

    def ratio(self, numerator: str, denominator: str) -> tuple[float, float]:
        """The ratio of two means, and its standard error by the delta method."""
        ratio = self.mean(numerator) / self.mean(denominator)
        own = self._covariance_of_means(numerator, numerator)
        variance = (
            own
            - 2 * ratio * self._covariance_of_means(numerator, denominator)
            + ratio**2 * self._covariance_of_means(denominator, denominator)
        )
        return ratio, math.sqrt(variance) / abs(self.mean(denominator)) if variance > 1e-12 * own else 0.0

    def _covariance_of_means(self, first: str, second: str) -> float:
        product = float(self.products[self.names.index(first), self.names.index(second)])
        return product / max(self.count * (self.count - 1), 1)
