"""Joint densities of two outputs. Points have two rows."""

import math
from dataclasses import dataclass

import numpy as np

from gridproof.numerics.arrays import Floats

_ORDER = 6


def normal_density(points: Floats, covariance: Floats) -> Floats:
    """The density, at these points, of a bivariate normal distribution with a mean of 0."""
    (a, b), (_, c) = np.linalg.inv(covariance)
    exponent = a * points[0] ** 2 + 2 * b * points[0] * points[1] + c * points[1] ** 2
    return np.asarray(np.exp(-exponent / 2) * math.sqrt(a * c - b * b) / (2 * math.pi))


@dataclass(frozen=True)
class BivariateSeries:
    """The Gram-Charlier series to order 6 (Coroiu 2011, 5.8-5.15, by its recurrences). It can go negative."""

    mean: Floats
    sd: Floats
    correlation: float
    coefficients: dict[tuple[int, int], float]

    @classmethod
    def of(cls, points: Floats, weights: Floats) -> "BivariateSeries":
        weights = weights / weights.sum()
        mean = (points * weights).sum(axis=1)
        sd = np.sqrt(((points - mean[:, None]) ** 2 * weights).sum(axis=1))
        scores = (points - mean[:, None]) / sd[:, None]
        rho = float(np.sum(scores[0] * scores[1] * weights))
        coefficients = {
            (m, n): float(np.sum(values * weights)) / (math.factorial(m) * math.factorial(n))
            for (m, n), values in _hermite(scores, 1.0, rho).items()
        }
        return cls(mean, sd, rho, coefficients)

    def density(self, points: Floats) -> Floats:
        scores, rho = (points - self.mean[:, None]) / self.sd[:, None], self.correlation
        own = 1 / (1 - rho**2)
        polynomials = _hermite(own * (scores - rho * scores[::-1]), own, -rho * own)
        series = sum(self.coefficients[key] * values for key, values in polynomials.items())
        return np.asarray(normal_density(scores, np.array([[1, rho], [rho, 1]])) * series / self.sd.prod())


def _hermite(x: Floats, own: float, cross: float) -> dict[tuple[int, int], Floats]:
    """H(m + 1, n) = x1 H(m, n) - m own H(m - 1, n) - n cross H(m, n - 1), and likewise in n."""
    found = {(0, 0): np.ones(x.shape[1])}
    for n in range(_ORDER):
        found[0, n + 1] = x[1] * found[0, n] - n * own * found.get((0, n - 1), 0.0)
    for m, n in filter(lambda orders: sum(orders) < _ORDER, np.ndindex(_ORDER, _ORDER)):
        lower = m * own * found.get((m - 1, n), 0.0) + n * cross * found.get((m, n - 1), 0.0)
        found[m + 1, n] = x[0] * found[m, n] - lower
    return found
