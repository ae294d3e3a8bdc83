"""The simulated years of a whole run, for the statistics and distributions over years and events."""

from dataclasses import dataclass, field

import numpy as np

from gridproof.methods.generation.sequential.state.accumulators import HOURS, MONTHS
from gridproof.methods.generation.sequential.years import BlockOfYears, quantities_of
from gridproof.methods.generation.timing import Timing
from gridproof.numerics.arrays import Floats
from gridproof.numerics.tally import Tally
from gridproof.results.result import SYSTEM

_ROUNDING = 1e-12
"""A variance below this share of the squared mean is what rounding leaves of a variance of 0."""


@dataclass
class _YearsOfCase:
    years: int = 0
    years_with_loss: dict[str, list[Floats]] = field(default_factory=dict)
    by_month_and_hour: Floats = field(default_factory=lambda: np.zeros((2, MONTHS, HOURS)))
    squares: Floats = field(default_factory=lambda: np.zeros((2, MONTHS + HOURS)))

    def variances_of_timing(self) -> Floats:
        """The variances of the mean LOLE and EENS, by month and then by hour of the day."""
        means = self.by_month_and_hour / self.years
        margins = np.concatenate([means.sum(axis=2), means.sum(axis=1)], axis=1)
        variances = self.squares / self.years - margins**2
        return np.where(variances > _ROUNDING * margins**2, variances, 0.0) / (self.years - 1)


class KeptYears:
    """What is kept of the blocks: a few numbers per year with loss, and nothing per event."""

    def __init__(self, weights: Floats) -> None:
        self._cases = [(weight, _YearsOfCase()) for weight in weights.tolist()]
        self.durations_h, self.depths_mw = Tally(), Tally()
        self.by_segment: Floats | None = None
        """As that of a block, and only where there is one case."""
        self.years = self.strained_segments = 0

    def add(self, case: int, block: BlockOfYears) -> None:
        own, years = self._cases[case][1], block.moments[SYSTEM].count
        own.years += years
        for place, values in block.years_with_loss.items():
            own.years_with_loss.setdefault(place, []).append(values)
        own.by_month_and_hour += block.timing
        own.squares += block.timing_squares
        self.years += years
        self.durations_h.add(block.durations_h)
        self.depths_mw.add(block.depths_mw)
        self.strained_segments += block.strained_segments
        if len(self._cases) == 1 and block.by_segment is not None:
            self.by_segment = block.by_segment + (0.0 if self.by_segment is None else self.by_segment)

    @property
    def event_count(self) -> int:
        return int(self.durations_h.counts.sum())

    def ordered(self, index: str, place: str = SYSTEM) -> Floats:
        """The yearly values of an index: as many as there are years, in rising order, evenly spaced in probability.

        A year counts for its case's weight over that case's years. Where those are all equal, these are the years.
        """
        row = quantities_of(place).index(index)
        by_case = [np.concatenate([block[row] for block in own.years_with_loss[place]]) for _, own in self._cases]
        values = np.concatenate(by_case)
        worth = np.repeat([self.years * weight / own.years for weight, own in self._cases], list(map(len, by_case)))
        falling = np.argsort(-values, kind="stable")
        ranks = np.searchsorted(np.cumsum(worth[falling]), np.arange(self.years)[::-1] + 0.5)
        return np.append(values[falling], 0.0)[ranks]

    def timing(self) -> Timing:
        means = np.sum([weight / own.years * own.by_month_and_hour for weight, own in self._cases], axis=0)
        return Timing(means, np.sqrt(sum(weight**2 * own.variances_of_timing() for weight, own in self._cases)))
