"""Tails and censored moments of the normal distribution."""

import math
from typing import Any

import numpy as np

from gridproof.numerics.arrays import Floats

_Numbers = Floats | float
_CONSTANT_SD = 1e-100
"""Stands in for a standard deviation of 0, whose limit the formulas then give."""


def exceedance(mean: _Numbers, sd: _Numbers) -> Floats:
    """P(X > 0), strictly."""
    return np.where(np.asarray(sd) > 0, _cdf(mean / np.maximum(sd, _CONSTANT_SD)), np.asarray(mean) > 0)


def expected_excess(mean: _Numbers, sd: _Numbers) -> Floats:
    """E[max(X, 0)] = mean Phi(z) + sd phi(z), with z = mean / sd."""
    z = mean / np.maximum(sd, _CONSTANT_SD)
    return np.maximum(mean * _cdf(z) + sd * density(z), 0.0)


def clipped_moments(mean: _Numbers, variance: _Numbers, low: _Numbers, high: _Numbers) -> tuple[Floats, Floats]:
    """Mean and variance of X moved into [low, high], so that the tails become atoms (Oboskalov 2002, 4.4 and 4.6)."""
    sd = np.maximum(np.sqrt(variance), _CONSTANT_SD)
    centre = np.clip(mean, low, high)
    # Limits that X never reaches are drawn in, so that an infinite one needs no case of its own.
    a, b = (np.clip((limit - mean) / sd, -40.0, 40.0) for limit in (low, high))
    b = np.maximum(a, b)
    at_a, at_b, inside = _cdf(a), _cdf(-b), _cdf(b) - _cdf(a)
    # In standard units, measured from the centre, so that a distant mean cancels nothing.
    shift = np.clip(0.0, a, b)
    first_inside = density(a) - density(b)
    second_inside = inside + a * density(a) - b * density(b)
    first = (a - shift) * at_a + (b - shift) * at_b + first_inside - shift * inside
    second = (a - shift) ** 2 * at_a + (b - shift) ** 2 * at_b + second_inside - 2 * shift * first_inside
    second = second + shift**2 * inside
    return centre + sd * first, variance * np.maximum(second - first**2, 0.0)


def _cdf(z: Any) -> Floats:
    from scipy.special import ndtr

    return np.asarray(ndtr(z))


def density(z: Any) -> Floats:
    return np.asarray(np.exp(-0.5 * np.clip(z, -40.0, 40.0) ** 2) / math.sqrt(2 * math.pi))
