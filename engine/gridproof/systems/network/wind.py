"""Weibull wind through a power curve (Sharifzadeh, Amjady and Gholamifard, eq. 16-19)."""

import math
from dataclasses import dataclass

import numpy as np

from gridproof.numerics.arrays import Floats, weighted_sum

_NODES_FOR_MOMENTS = 128
_SHAPE_BRACKET = (0.05, 200.0)
"""Far wider than the Weibull shape of any real wind."""
_BISECTIONS = 60
"""Enough to narrow that bracket to double precision."""


@dataclass(frozen=True)
class WindFarm:
    id: str
    bus: int
    capacity_mw: float
    shape: float
    scale_m_s: float
    cut_in_m_s: float
    rated_m_s: float
    cut_out_m_s: float
    exponent: int = 1
    """Between cut-in and rated speed the output rises with this power of the speed."""
    calm_share: float = 0.0
    """The share of the time without any wind; the Weibull distribution holds for the rest."""

    def faster_than(self, speed_m_s: float) -> float:
        """The probability that the wind exceeds this speed."""
        return (1 - self.calm_share) * math.exp(-(min(speed_m_s / self.scale_m_s, 1e6) ** self.shape))

    def speed_exceeded(self, probability: Floats) -> Floats:
        """The speed that the wind exceeds with this probability."""
        share = np.clip(probability / (1 - self.calm_share), 1e-300, 1.0)
        return np.asarray(self.scale_m_s * np.abs(np.log(share)) ** (1 / self.shape))

    def output_mw(self, speed_m_s: Floats) -> Floats:
        low, high = self.cut_in_m_s**self.exponent, self.rated_m_s**self.exponent
        share = np.clip((np.maximum(speed_m_s, 0.0) ** self.exponent - low) / (high - low), 0.0, 1.0)
        return np.where(speed_m_s < self.cut_out_m_s, self.capacity_mw * share, 0.0)

    def speed_moments(self) -> tuple[float, float, float, float]:
        """The mean, the standard deviation, the skewness and the kurtosis."""
        m1, m2, m3, m4 = (
            (1 - self.calm_share) * self.scale_m_s**n * math.gamma(1 + n / self.shape) for n in (1, 2, 3, 4)
        )
        sd = math.sqrt(m2 - m1**2)
        return m1, sd, (m3 - 3 * m1 * m2 + 2 * m1**3) / sd**3, (m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4) / sd**4

    def outputs(self, nodes: int = _NODES_FOR_MOMENTS) -> tuple[Floats, Floats]:
        """Outputs in MW and their probabilities: none, Gauss-Legendre nodes on the rising curve, and capacity."""
        places, weights = np.polynomial.legendre.leggauss(nodes)
        speeds = self.cut_in_m_s + (places + 1) / 2 * (self.rated_m_s - self.cut_in_m_s)
        log_density = (self.shape - 1) * np.log(speeds) - (speeds / self.scale_m_s) ** self.shape
        weights = weights * np.exp(log_density - log_density.max())
        turning, rated, storm = map(self.faster_than, (self.cut_in_m_s, self.rated_m_s, self.cut_out_m_s))
        return (
            np.array([0.0, *self.output_mw(speeds), self.capacity_mw]),
            np.array([1 - turning + storm, *(weights * (turning - rated) / weights.sum()), rated - storm]),
        )

    @property
    def mean_mw(self) -> float:
        return weighted_sum(*self.outputs())


def fit_weibull(speeds_m_s: Floats) -> tuple[float, float]:
    """The shape and the scale of greatest likelihood, from positive speeds that are not all alike."""
    logs = np.log(speeds_m_s / speeds_m_s.max())
    low, high = _SHAPE_BRACKET
    for _ in range(_BISECTIONS):
        shape = math.sqrt(low * high)
        powers = np.exp(shape * logs)
        too_large = weighted_sum(powers, logs) / powers.sum() - logs.mean() > 1 / shape
        low, high = (low, shape) if too_large else (shape, high)
    return shape, float(speeds_m_s.max() * powers.mean() ** (1 / shape))
