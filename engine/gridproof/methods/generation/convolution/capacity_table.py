"""The probability and frequency of every level of available capacity (Coroiu 2011, 3.8; Oboskalov 2002, 3.2)."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gridproof.numerics.arrays import Floats, Ints
from gridproof.systems.generation.chain import Chain
from gridproof.systems.generation.model import QUANTA_PER_MW, Units
from gridproof.systems.generation.random_load import ContinuousLoad
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW

MOST_LEVELS = 10_000_000
"""The longest table that is built. Each of its columns then takes 80 MB."""
_MOST_GRID_POINTS_PER_LEVEL = 20
"""Shifting along a full grid needs no sorting, so it is used even where most of its points stay empty."""


@dataclass(frozen=True)
class CapacityTable:
    """The levels of available capacity, in rising order. Running sums begin at the rare end, with a leading 0."""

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

    def risk_against(self, load: ContinuousLoad, firm_mw: Floats) -> tuple[Floats, Floats]:
        """LOLP and EPNS, for each amount of firm capacity beside the table's."""
        available_mw = firm_mw[..., None] + self.available_mw
        probability = (self.probability * load.exceeds(available_mw)).sum(axis=-1)
        return probability, (self.probability * load.excess_mw(available_mw)).sum(axis=-1)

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


class CapacityLevels(NamedTuple):
    """The levels of one unit, or of a group taken as a whole, and how many like it there are."""

    quanta: Ints
    probability: Floats
    net_frequency_per_h: Floats | None
    members: int = 1


def capacity_table(units: Units) -> CapacityTable:
    """The capacity outage table of the units, including those that never fail."""
    return convolved(outcomes_of(units), units.usable_quanta - units.failing().usable_quanta)


def outcomes_of(units: Units) -> list[CapacityLevels]:
    """The levels of capacity of each group of units that can fail."""
    rows = np.flatnonzero(units.fails).tolist()
    return [at_capacity(units.chain(row), units.capacity_mw[row], int(units.count[row])) for row in rows]


def at_capacity(chain: Chain, capacity_mw: float, count: int) -> CapacityLevels:
    """The levels of a group of `count` units of this capacity, whose states follow the chain."""
    quanta = np.rint(chain.share * capacity_mw * QUANTA_PER_MW).astype(np.int64)
    return CapacityLevels(
        quanta, chain.probability, None if chain.rates_per_h is None else chain.net_frequency_per_h, count
    )


def convolved(groups: Sequence[CapacityLevels], firm_quanta: int = 0) -> CapacityTable:
    """Adds one unit at a time, whose level c has the probability p(c) and the net frequency d(c):

    P'(x) = sum of p(c) P(x - c)
    f'(x) = sum of p(c) f(x - c) + d(c) P(x - c)
    """
    step, on_grid, combinations = _grid(groups)
    dense = on_grid <= min(_MOST_GRID_POINTS_PER_LEVEL * combinations, MOST_LEVELS)
    has_rates = all(group.net_frequency_per_h is not None for group in groups)
    levels, probability, frequency = np.zeros(1, dtype=np.int64), np.ones(1), np.zeros(1)
    for group in sorted(groups, key=lambda group: group.quanta.max()):  # That keeps the table short for longest.
        sizes, chances = (group.quanta // step).tolist(), group.probability.tolist()
        for _ in range(group.members):
            levels, landings = _add_levels(levels, sizes, dense)
            before, frequency_before = probability, frequency
            probability, frequency = np.zeros(len(levels)), np.zeros(len(levels) if has_rates else 0)
            for state, landing in enumerate(landings):
                probability[landing] += chances[state] * before
                if has_rates and group.net_frequency_per_h is not None:
                    frequency[landing] += chances[state] * frequency_before + group.net_frequency_per_h[state] * before
    possible = probability > 0
    available_mw = (levels[possible] * step + firm_quanta) / QUANTA_PER_MW
    return CapacityTable(available_mw, probability[possible], frequency[possible] if has_rates else None)


def most_levels(groups: Sequence[CapacityLevels]) -> int:
    """An upper bound on the length of the table."""
    return min(_grid(groups)[1:])


def _grid(groups: Sequence[CapacityLevels]) -> tuple[int, int, int]:
    """The greatest common divisor of the capacities, the levels on that grid, and the combinations of unit sizes."""
    alike = Counter[tuple[int, ...]]()
    for group in groups:
        alike[tuple(sorted(set(group.quanta.tolist())))] += group.members
    step = math.gcd(*(level for levels in alike for level in levels)) or 1
    combinations = math.prod(math.comb(count + len(levels) - 1, count) for levels, count in alike.items())
    return step, sum(levels[-1] * count for levels, count in alike.items()) // step + 1, combinations


def _add_levels(levels: Ints, sizes: list[int], dense: bool) -> tuple[Ints, Sequence[slice | Ints]]:
    """The levels with one more unit, and where the old levels land in each state of that unit."""
    if dense:
        return np.arange(len(levels) + max(sizes)), [slice(size, size + len(levels)) for size in sizes]
    merged, places = np.unique(np.concatenate([levels + size for size in sizes]), return_inverse=True)
    return merged, np.split(places, len(sizes))
