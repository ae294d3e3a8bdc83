"""The demand of a system over its period."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cached_property
from typing import Literal

import numpy as np

from gridproof.numerics.arrays import Floats, Ints, frozen, weighted_sum
from gridproof.systems.calendar import TIME_TOLERANCE, Calendar

SHORTFALL_TOLERANCE_MW = 1e-6
"""Supply that equals the load is no loss, even when rounding leaves the load a hair above it."""
SMALLEST_RISE = 1e-9
"""A rise in the share of the load shed that is no larger than this is rounding, and interrupts nobody."""
_NEARLY_HALF = 0.4999
"""Going back so much of a piece from its middle gives an instant just inside it, which rounding cannot move out."""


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

    @classmethod
    def total(cls, loads: Sequence["SteppedLoad"]) -> "SteppedLoad":
        """The sum of several loads over the same period."""
        kinds = {load.kind for load in loads}
        finest = max(loads, key=lambda load: len(load.ends_h))
        ends_h = merged_edges([load.ends_h for load in loads])
        load_mw = np.sum([load.load_mw[segments_of(load.ends_h, ends_h)] for load in loads], axis=0)
        kind = finest.kind if len(ends_h) == len(finest.ends_h) and len(kinds - {"constant"}) < 2 else "levels"
        return replace(finest, kind=kind, load_mw=load_mw, ends_h=ends_h)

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

    def scaled(self, factor: float, add_mw: float = 0.0) -> "SteppedLoad":
        return replace(self, load_mw=self.load_mw * factor + add_mw)

    def during(self, start_h: float, length_h: float) -> "SteppedLoad":
        """The load in a part of the period, as a period of its own."""
        segments, ends_h = segments_during(self.ends_h, start_h, length_h)
        start = self.start and self.start + timedelta(hours=start_h)
        if start and self.start and f"{start:%m%d%H%M}" != f"{self.start:%m%d%H%M}":
            start = self.start  # Not a later calendar year, so another sample of the same season.
        return replace(self, load_mw=self.load_mw[segments], ends_h=ends_h, start=start)

    def cut_at(self, edges_h: Floats) -> tuple[Floats, Floats, Ints]:
        """The segments cut further at `edges_h`: the middle and the length of each piece, and its segment."""
        cuts = np.union1d(np.append(self.ends_h, 0.0), edges_h[(edges_h > 0) & (edges_h < self.period_h)])
        lengths = np.diff(cuts)
        real = lengths > TIME_TOLERANCE * self.period_h  # Steps of ten minutes miss midnight by a rounding error.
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
        return self.load_mw[segments[first]], middles[first] - lengths[first] * _NEARLY_HALF


def segments_during(ends_h: Floats, start_h: float, length_h: float) -> tuple[slice, Floats]:
    """The segments that a part of the period touches, and their ends counted from its start."""
    slack_h = TIME_TOLERANCE * ends_h[-1]
    first, last = np.searchsorted(ends_h, [start_h + slack_h, start_h + length_h - slack_h])
    return slice(first, last + 1), np.append(ends_h[first:last] - start_h, length_h)


def merged_edges(all_ends_h: Sequence[Floats]) -> Floats:
    """The ends of the segments when the period of the first list is cut at all of these.

    Instants that are apart by rounding alone are one.
    """
    period_h = all_ends_h[0][-1]
    slack_h, edges_h = TIME_TOLERANCE * period_h, np.unique(np.concatenate(all_ends_h))
    edges_h = edges_h[(edges_h > slack_h) & (edges_h < period_h - slack_h)]
    return np.append(edges_h[np.diff(edges_h, prepend=0.0) > slack_h], period_h)


def segments_of(ends_h: Floats, finer_ends_h: Floats) -> Ints:
    """The segment in which each of the finer ones lies."""
    middles_h = finer_ends_h - np.diff(finer_ends_h, prepend=0.0) / 2
    return np.minimum(np.searchsorted(ends_h, middles_h), len(ends_h) - 1)
