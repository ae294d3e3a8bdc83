"""The probability and frequency of every level of available capacity (Coroiu 2011, 3.8; Oboskalov 2002, 3.2)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gridproof.numerics.arrays import Floats, Ints
from gridproof.systems.generation import QUANTA_PER_MW, Units
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW

MOST_LEVELS = 10_000_000


@dataclass(frozen=True)
class CapacityTable:
    """Levels in rising order. The running sums begin at the rare end and have a leading 0."""

    available_mw: Floats
    probability: Floats
    net_frequency_per_h: Floats | None
    """Summed over the levels below a load, the rate of falling below that load. None where a unit lacks rates."""

    def levels_short_of(self, load_mw: Floats) -> Ints:
        return np.searchsorted(self.available_mw, load_mw - SHORTFALL_TOLERANCE_MW)

    def probability_short(self, load_mw: Floats) -> Floats:
        return self.cumulative_probability[self.levels_short_of(load_mw)]

    def expected_shortfall_mw(self, load_mw: Floats) -> Floats:
        short = self.levels_short_of(load_mw)
        highest = np.maximum(short - 1, 0)
        return self._shortfall_at_levels[highest] + self.cumulative_probability[short] * np.maximum(
            load_mw - self.available_mw[highest], 0.0
        )

    def frequency_short_per_h(self, load_mw: Floats) -> Floats:
        return self.cumulative_frequency_per_h[self.levels_short_of(load_mw)]

    @cached_property
    def cumulative_probability(self) -> Floats:
        return np.concatenate([[0.0], np.minimum(np.cumsum(self.probability[:-1]), 1.0), [1.0]])

    @cached_property
    def cumulative_frequency_per_h(self) -> Floats:
        assert self.net_frequency_per_h is not None
        # The set of all levels is never left, so the last sum is 0 whatever rounding makes of it.
        return np.concatenate([[0.0], np.maximum(np.cumsum(self.net_frequency_per_h[:-1]), 0.0), [0.0]])

    @cached_property
    def _shortfall_at_levels(self) -> Floats:
        """The integral of P(available < x) up to each level: a sum of positive terms, so nothing cancels."""
        return np.concatenate([[0.0], np.cumsum(np.diff(self.available_mw) * self.cumulative_probability[1:-1])])


def capacity_table(units: Units) -> CapacityTable:
    """Adds one unit of size c at a time, with availability p = 1 - q and failure frequency v:

    P'(x) = q P(x) + p P(x - c)
    f'(x) = q f(x) + p f(x - c) + v (P(x) - P(x - c))
    """
    failing = units.failing()
    step, on_grid, combinations = _grid(failing)
    dense = on_grid <= min(20 * combinations, MOST_LEVELS)
    levels, probability, frequency = np.zeros(1, dtype=np.int64), np.ones(1), np.zeros(1)
    cycles_per_h = np.nan_to_num(failing.outages.cycles_per_h)
    sizes = failing.capacity_quanta // step
    smallest_first = np.argsort(sizes, kind="stable")  # That keeps the table short for longest.
    for row in np.repeat(smallest_first, failing.count[smallest_first]):
        size, q = int(sizes[row]), failing.outages.unavailability[row]
        levels, down, up = _add_level(levels, size, dense)
        crossings = cycles_per_h[row] * probability
        probability, before = np.zeros(len(levels)), probability
        probability[down] = q * before
        probability[up] += (1 - q) * before
        frequency, before = np.zeros(len(levels)), frequency
        frequency[down] = q * before + crossings
        frequency[up] += (1 - q) * before - crossings
    firm = units.usable_quanta - failing.usable_quanta
    possible = probability > 0
    return CapacityTable(
        (levels[possible] * step + firm) / QUANTA_PER_MW,
        probability[possible],
        None if failing.outages.lacks_rates.any() else frequency[possible],
    )


def most_levels(units: Units) -> int:
    """An upper bound on the length of the table."""
    return min(_grid(units.failing())[1:])


def _grid(failing: Units) -> tuple[int, int, int]:
    """The greatest common divisor of the capacities, the levels on that grid, and the combinations of unit sizes."""
    step = math.gcd(*failing.capacity_quanta.tolist()) or 1
    sizes = np.unique(failing.capacity_quanta, return_inverse=True)[1]
    combinations = math.prod(int(count) + 1 for count in np.bincount(sizes, failing.count))
    return step, failing.usable_quanta // step + 1, combinations


def _add_level(levels: Ints, size: int, dense: bool) -> tuple[Ints, slice | Ints, slice | Ints]:
    """The levels with one more unit, and where each old level lands with that unit down and up."""
    if dense:
        return np.arange(len(levels) + size), slice(len(levels)), slice(size, None)
    merged, places = np.unique(np.concatenate([levels, levels + size]), return_inverse=True)
    return merged, places[: len(levels)], places[len(levels) :]
