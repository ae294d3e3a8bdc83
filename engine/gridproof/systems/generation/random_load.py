"""Loads that are known by their distribution (Oboskalov 2002, 3.3)."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from gridproof.numerics.arrays import Floats, Ints, weighted_sum
from gridproof.numerics.normal import exceedance, expected_excess
from gridproof.systems.load import SteppedLoad, segments_during

_LARGEST_SDS = 8.0
"""A normal load lies further from its mean with a probability of about 1e-15."""
_PEAK_SDS = 6
"""A normal load exceeds its mean by more with a probability of about 1e-9."""


@dataclass(frozen=True)
class Levels:
    """A few loads in rising order, each with its probability."""

    load_mw: Floats
    probability: Floats

    @property
    def moments(self) -> tuple[float, float]:
        """Mean and variance."""
        mean_mw = weighted_sum(self.probability, self.load_mw)
        return mean_mw, weighted_sum(self.probability, (self.load_mw - mean_mw) ** 2)

    @property
    def range_mw(self) -> tuple[float, float]:
        return float(self.load_mw[0]), float(self.load_mw[-1])

    def quantile(self, share: Floats) -> Floats:
        return self.load_mw[np.searchsorted(np.cumsum(self.probability[:-1]), share, side="right")]


@dataclass(frozen=True)
class RandomLoad:
    """In each segment the load takes one of a few levels, independently of the other segments."""

    ends_h: Floats
    distribution_of_segment: Ints
    distributions: tuple[Levels, ...]
    ordered: bool
    """Whether the segments are times of day. Otherwise there is one, and nothing is known of how the load moves."""

    @property
    def period_h(self) -> float:
        return float(self.ends_h[-1])

    @property
    def durations_h(self) -> Floats:
        return np.diff(self.ends_h, prepend=0.0)

    @property
    def energy_mwh(self) -> float:
        return weighted_sum(
            self.durations_h,
            np.array([distribution.moments[0] for distribution in self.distributions])[self.distribution_of_segment],
        )

    @property
    def peak_mw(self) -> float:
        return max(distribution.range_mw[1] for distribution in self.distributions)

    def scaled(self, factor: float, add_mw: float = 0.0) -> Self:
        return replace(
            self,
            distributions=tuple(
                replace(distribution, load_mw=distribution.load_mw * factor + add_mw)
                for distribution in self.distributions
            ),
        )

    def during(self, start_h: float, length_h: float) -> Self:
        segments, ends_h = segments_during(self.ends_h, start_h, length_h)
        return replace(self, ends_h=ends_h, distribution_of_segment=self.distribution_of_segment[segments])


@dataclass(frozen=True)
class _Normal:
    mean_mw: float
    sd_mw: float
    period_h: float

    @property
    def moments(self) -> tuple[float, float]:
        return self.mean_mw, self.sd_mw**2

    @property
    def range_mw(self) -> tuple[float, float]:
        """The range in which the load lies for all practical purposes."""
        return self.mean_mw - _LARGEST_SDS * self.sd_mw, self.mean_mw + _LARGEST_SDS * self.sd_mw

    @property
    def peak_mw(self) -> float:
        """A load that is hardly ever exceeded, since a normal distribution has no peak."""
        return self.mean_mw + _PEAK_SDS * self.sd_mw

    def exceeds(self, power_mw: Floats) -> Floats:
        return exceedance(self.mean_mw - power_mw, self.sd_mw)

    def excess_mw(self, power_mw: Floats) -> Floats:
        return expected_excess(self.mean_mw - power_mw, self.sd_mw)

    def quantile(self, share: Floats) -> Floats:
        from scipy.special import ndtri

        return np.asarray(self.mean_mw + self.sd_mw * ndtri(np.maximum(share, 1e-300)))

    def scaled(self, factor: float, add_mw: float = 0.0) -> Self:
        return replace(self, mean_mw=self.mean_mw * factor + add_mw, sd_mw=self.sd_mw * factor)

    def during(self, start_h: float, length_h: float) -> Self:
        return replace(self, period_h=length_h)


class NormalLoad(_Normal):
    """A normally distributed load. It has no order in time, and a negative draw counts as no load."""

    @property
    def negative_share(self) -> float:
        return 0.5 * math.erfc(self.mean_mw / self.sd_mw / math.sqrt(2))

    @property
    def energy_mwh(self) -> float:
        density = math.exp(-0.5 * (self.mean_mw / self.sd_mw) ** 2) / math.sqrt(2 * math.pi)
        return self.period_h * (self.mean_mw * (1 - self.negative_share) + self.sd_mw * density)

    @property
    def range_mw(self) -> tuple[float, float]:
        low, high = super().range_mw
        return max(low, 0.0), high

    def quantile(self, share: Floats) -> Floats:
        return np.maximum(super().quantile(share), 0.0)


class Imbalance(_Normal):
    """Load less available generation, where the two are not known apart. A negative value is a surplus."""

    energy_mwh = None


@dataclass(frozen=True)
class DurationCurve:
    """Straight lines through falling loads, each exceeded for a rising share of the time from 0 to 1."""

    time_share: Floats
    load_mw: Floats
    period_h: float

    @property
    def moments(self) -> tuple[float, float]:
        shares, high, low = self._pieces
        mean_mw = weighted_sum(shares, (high + low) / 2)
        return mean_mw, weighted_sum(shares, ((high + low) / 2 - mean_mw) ** 2 + (high - low) ** 2 / 12)

    @property
    def range_mw(self) -> tuple[float, float]:
        return float(self.load_mw[-1]), float(self.load_mw[0])

    @property
    def energy_mwh(self) -> float:
        return self.period_h * self.moments[0]

    @property
    def peak_mw(self) -> float:
        return self.range_mw[1]

    def exceeds(self, power_mw: Floats) -> Floats:
        above = np.searchsorted(-self.load_mw, -power_mw)  # The points with a load strictly above the power.
        piece = np.clip(above - 1, 0, len(self.load_mw) - 2)
        shares, high, low = (part[piece] for part in self._pieces)
        within = np.clip((high - power_mw) / np.maximum(high - low, 1e-300), 0.0, 1.0)
        return np.where(above == len(self.load_mw), 1.0, self.time_share[piece] + shares * within)

    def excess_mw(self, power_mw: Floats) -> Floats:
        """The area under the curve up to where it falls to the power, less the rectangle below that power."""
        shares, high, low = self._pieces
        time = self.exceeds(power_mw)
        point = np.searchsorted(self.time_share, time, side="right") - 1
        whole = np.concatenate([[0.0], np.cumsum(shares * (high + low) / 2)])[point]
        part = (time - self.time_share[point]) * (self.load_mw[point] + self.quantile(1 - time)) / 2
        return np.asarray(np.maximum(whole + part - time * power_mw, 0.0))

    def quantile(self, share: Floats) -> Floats:
        return np.interp(1 - share, self.time_share, self.load_mw)

    def scaled(self, factor: float, add_mw: float = 0.0) -> Self:
        return replace(self, load_mw=self.load_mw * factor + add_mw)

    def during(self, start_h: float, length_h: float) -> Self:
        return replace(self, period_h=length_h)

    @property
    def _pieces(self) -> tuple[Floats, Floats, Floats]:
        """The share of the time, the highest and the lowest load of each straight line."""
        return np.diff(self.time_share), self.load_mw[:-1], self.load_mw[1:]


ContinuousLoad = NormalLoad | Imbalance | DurationCurve
LoadDistribution = Levels | ContinuousLoad
"""The distribution of a load at one instant."""
Load = SteppedLoad | RandomLoad | ContinuousLoad


def lowest_mw(load: Load) -> float:
    """The lowest load. For a normal load it is the mean, and for an imbalance, which may be anything, it is 0."""
    if isinstance(load, SteppedLoad):
        return float(load.load_mw.min())
    if isinstance(load, RandomLoad):
        return min(distribution.range_mw[0] for distribution in load.distributions)
    if isinstance(load, DurationCurve):
        return load.range_mw[0]
    return load.mean_mw if isinstance(load, NormalLoad) else 0.0
