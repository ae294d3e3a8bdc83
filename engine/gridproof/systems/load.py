"""The demand of a system over its period."""

import math
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import Literal

import numpy as np

from gridproof.numerics.arrays import Floats, Ints, frozen, weighted_sum
from gridproof.systems.calendar import Calendar

SHORTFALL_TOLERANCE_MW = 1e-6
"""Supply that equals the load is no loss, even when rounding leaves the load a hair above it."""


@dataclass(frozen=True)
class SteppedLoad:
    """A load that is constant within each of its segments. After the last comes the first again."""

    kind: Literal["constant", "levels", "series"]
    load_mw: Floats
    ends_h: Floats
    step_h: float = 1.0
    start: datetime | None = None

    def __post_init__(self) -> None:
        frozen(self.load_mw)
        frozen(self.ends_h)

    @property
    def period_h(self) -> float:
        return float(self.ends_h[-1])

    @cached_property
    def durations_h(self) -> Floats:
        return frozen(np.diff(self.ends_h, prepend=0.0))

    @property
    def energy_mwh(self) -> float:
        return weighted_sum(self.durations_h, self.load_mw)

    @property
    def peak_mw(self) -> float:
        return float(self.load_mw.max())

    @property
    def calendar(self) -> Calendar:
        return Calendar(self.period_h, self.start)

    def scaled(self, factor: float) -> "SteppedLoad":
        return replace(self, load_mw=self.load_mw * factor)

    def cut_at(self, edges_h: Floats) -> tuple[Floats, Floats, Ints]:
        """The segments cut further at `edges_h`: the middle and the length of each piece, and its segment."""
        cuts = np.union1d(np.append(self.ends_h, 0.0), edges_h[(edges_h > 0) & (edges_h < self.period_h)])
        lengths = np.diff(cuts)
        real = lengths > 1e-11 * self.period_h  # Steps of ten minutes miss midnight by a rounding error.
        middles = (cuts[:-1] + lengths / 2)[real]
        return middles, lengths[real], np.searchsorted(self.ends_h, middles)

    @cached_property
    def daily_peaks(self) -> tuple[Floats, Floats]:
        """For each calendar day, its highest load and the instant at which it is first reached."""
        offset_h = self.calendar.offset_h
        middles, lengths, segments = self.cut_at(np.arange(self.calendar.days) * 24.0 - offset_h)
        days = (middles + offset_h) // 24
        order = np.lexsort((-self.load_mw[segments], days))
        first = order[np.unique(days[order], return_index=True)[1]]
        return self.load_mw[segments[first]], middles[first] - lengths[first] * 0.4999


@dataclass(frozen=True)
class NormalLoad:
    """A load known only by its distribution. It has no order in time; a negative draw counts as no load."""

    mean_mw: float
    sd_mw: float
    period_h: float

    @property
    def negative_share(self) -> float:
        return 0.5 * math.erfc(self.mean_mw / self.sd_mw / math.sqrt(2))

    @property
    def energy_mwh(self) -> float:
        density = math.exp(-0.5 * (self.mean_mw / self.sd_mw) ** 2) / math.sqrt(2 * math.pi)
        return self.period_h * (self.mean_mw * (1 - self.negative_share) + self.sd_mw * density)

    @property
    def peak_mw(self) -> float:
        """A load that is passed with a probability of 1e-9."""
        return self.mean_mw + 6 * self.sd_mw

    def scaled(self, factor: float) -> "NormalLoad":
        return replace(self, mean_mw=self.mean_mw * factor, sd_mw=self.sd_mw * factor)


Load = SteppedLoad | NormalLoad
