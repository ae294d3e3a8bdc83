"""Hong's (1998) point estimates. Inputs are standardised, and each point moves one of them."""

from dataclasses import dataclass

import numpy as np

from gridproof.numerics.arrays import Floats


def four_moments(values: Floats, weights: Floats) -> Floats:
    """The mean, the standard deviation, the skewness and the kurtosis."""
    mean = np.sum(values * weights)
    second, third, fourth = (np.sum((values - mean) ** power * weights) for power in (2, 3, 4))
    return np.array([mean, second**0.5, third / second**1.5, fourth / second**2] if second > 1e-18 else [mean, 0, 0, 3])


@dataclass(frozen=True)
class PointScheme:
    places: Floats
    weights: Floats
    """Two rows, one column per input."""
    centred: bool
    """Whether one more point has every input at its mean: 2m+1 in place of 2m."""

    @classmethod
    def of(cls, skewness: Floats, kurtosis: Floats, centred: bool) -> "PointScheme":
        count = len(skewness)
        reach = np.sqrt(kurtosis - 0.75 * skewness**2 if centred else count + skewness**2 / 4)
        first, second = skewness / 2 + reach, skewness / 2 - reach
        weights = np.array([1 / first, -1 / second] if centred else [-second / count, first / count]) / (2 * reach)
        return cls(np.array([first, second]), weights, centred)

    def points(self) -> Floats:
        """One column per point: each input at its first place, each at its second, then the centre."""
        return np.hstack([*map(np.diag, self.places), np.zeros((self.places.shape[1], int(self.centred)))])

    def moments(self, values: Floats, added_cumulants: bool) -> tuple[Floats, Floats]:
        """The mean and the variance of each row of results. Without `added_cumulants` the variance can be negative."""
        centre, changes = self._changes(values)
        effects = (changes * self.weights).sum(axis=1)
        squares, shift = (changes**2 * self.weights).sum(axis=(1, 2)), effects.sum(axis=1)
        return centre + shift, squares - ((effects**2).sum(axis=1) if added_cumulants and self.centred else shift**2)

    def parabolas(self, values: Floats) -> tuple[Floats, Floats, Floats]:
        """The constant, and for each input the linear and the square coefficient, of a surrogate through the results.

        Two points give only a line, which passes through the mean.
        """
        (centre, changes), (first, second) = self._changes(values), self.places
        if not self.centred:
            slopes = (changes[:, 0] - changes[:, 1]) / (first - second)
            return self.moments(values, False)[0], slopes, np.zeros_like(slopes)
        square = (changes[:, 0] / first - changes[:, 1] / second) / (first - second)
        return centre, changes[:, 0] / first - square * first, square

    def _changes(self, values: Floats) -> tuple[Floats, Floats]:
        """Measured from one result, as a voltage near 1 can vary by a millionth."""
        count = self.places.shape[1]
        return values[:, -1], (values[:, : 2 * count] - values[:, -1:]).reshape(len(values), 2, count)
