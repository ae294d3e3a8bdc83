"""The exact risk of one node in each segment of its period, for any load and a fleet that may change."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple, Protocol

import numpy as np

from gridproof.methods.generation.convolution.capacity_table import (
    CapacityLevels,
    CapacityTable,
    at_capacity,
    convolved,
    outcomes_of,
)
from gridproof.methods.generation.segments import Timeline, timeline_of
from gridproof.numerics.arrays import Floats, Ints, weighted_sum
from gridproof.systems.generation.model import GenerationSystem, Units, WeatherCase
from gridproof.systems.generation.random_load import ContinuousLoad, Levels
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW

_MOST_TERMS_AT_ONCE = 2_000_000
"""Segments are taken in parts, so that no array grows beyond about 16 MB."""


class AvailableCapacity(Protocol):
    """The distribution of the capacity of the units that can fail."""

    @property
    def available_mw(self) -> Floats: ...

    @property
    def probability(self) -> Floats: ...

    def probability_short(self, load_mw: Floats) -> Floats: ...

    def expected_shortfall_mw(self, load_mw: Floats) -> Floats: ...

    def risk_against(self, load: ContinuousLoad, firm_mw: Floats) -> tuple[Floats, Floats]: ...


class SegmentRisk(NamedTuple):
    """LOLP, EPNS and the expected share of the load shed, in each segment of the period."""

    probability: Floats
    shortfall_mw: Floats
    share_shed: Floats
    """0 under a continuous load, for which it has no closed form."""


def fleets(
    units: Units, timeline: Timeline, step_mw: float | None = None
) -> Iterator[tuple[Ints, list[CapacityLevels]]]:
    """For units that fail and change with time: each distinct fleet, and the segments in which it stands."""
    if not units.ids:
        yield np.arange(len(timeline.ends_h)), []
        return
    rows = range(len(units.ids))
    capacities_mw = np.array([units.capacity_mw[row] * timeline.of(units.details[row].profile) for row in rows])
    capacities_mw = np.round(capacities_mw, 9) if step_mw is None else np.rint(capacities_mw / step_mw) * step_mw
    counts = np.array([timeline.in_service(units, row) for row in rows])
    chains = [units.chain(row) for row in rows]

    @cache
    def levels(row: int, capacity_mw: float, count: int) -> CapacityLevels:
        return at_capacity(chains[row], capacity_mw, count)

    for segments in equal_columns(np.vstack([capacities_mw, counts])):
        sizes = zip(rows, capacities_mw[:, segments[0]].tolist(), counts[:, segments[0]].tolist(), strict=True)
        yield segments, [levels(row, mw, int(count)) for row, mw, count in sizes if mw and count]


def equal_columns(values: Floats) -> list[Ints]:
    """The places of each distinct column, in the order of `np.unique`, which takes many times as long."""
    order = np.lexsort(values[::-1])
    ordered = values[:, order]
    return np.split(order, 1 + np.flatnonzero((ordered[:, 1:] != ordered[:, :-1]).any(axis=0)))


@dataclass(frozen=True)
class NodeExposure:
    """The load of one node in one case, and the capacity that stands against it in each segment."""

    timeline: Timeline
    firm_mw: Floats
    """By segment, from the units that never fail."""
    steady: AvailableCapacity
    """The units that fail, and do not change with time."""
    changing: Sequence[tuple[Ints, CapacityTable]]
    """The others: segments, and their table in those."""

    @cached_property
    def loads(self) -> tuple[Floats, Floats]:
        """The levels of the load and their probabilities, by segment and level."""
        timeline = self.timeline
        distributions = [each for each in timeline.distributions[0] if isinstance(each, Levels)]
        if not distributions:
            return timeline.load_mw[0][:, None], np.ones((len(timeline.ends_h), 1))
        load_mw, probability = np.zeros((2, len(distributions), max(len(each.load_mw) for each in distributions)))
        for row, levels in enumerate(distributions):
            load_mw[row, : len(levels.load_mw)] = levels.load_mw
            probability[row, : len(levels.load_mw)] = levels.probability
        return load_mw[timeline.distribution_of_segment[0]], probability[timeline.distribution_of_segment[0]]

    @property
    def continuous_load(self) -> ContinuousLoad | None:
        return next((each for each in self.timeline.distributions[0] if not isinstance(each, Levels)), None)

    def risk(self, extra_mw: float = 0.0) -> SegmentRisk:
        """The risk in every segment, with `extra_mw` of firm capacity added."""
        risk = np.zeros((3, len(self.firm_mw)))
        for segments, table in self.changing:
            # The shorter table is gone through level by level, and the longer one is looked up.
            short, long = sorted((table, self.steady), key=lambda each: len(each.available_mw))
            terms_per_level = len(long.available_mw) if self.continuous_load else self.loads[0].shape[1]
            terms = len(segments) * len(short.available_mw) * terms_per_level
            for part in np.array_split(segments, 1 + terms // _MOST_TERMS_AT_ONCE):
                firm_mw = self.firm_mw[part, None] + extra_mw + short.available_mw
                if self.continuous_load:
                    by_level = np.array(long.risk_against(self.continuous_load, firm_mw))
                    risk[:2, part] = (by_level * short.probability).sum(axis=-1)
                else:
                    risk[:, part] = self._risk_against_levels(part, firm_mw, short.probability, long)
        return SegmentRisk(np.minimum(risk[0], 1.0), risk[1], risk[2])

    def _risk_against_levels(
        self, segments: Ints, firm_mw: Floats, firm_chances: Floats, table: AvailableCapacity
    ) -> Floats:
        """LOLP, EPNS and the share shed in these segments. `firm_mw` holds the levels of capacity beside the table."""
        load_mw, chances = (each[segments] for each in self.loads)
        net_mw = load_mw[:, :, None] - firm_mw[:, None, :]
        probability = (table.probability_short(net_mw) * firm_chances).sum(axis=-1)
        shortfall_mw = (table.expected_shortfall_mw(net_mw) * firm_chances).sum(axis=-1)
        share_shed = shortfall_mw / np.maximum(load_mw, SHORTFALL_TOLERANCE_MW)
        return np.asarray((np.array([probability, shortfall_mw, share_shed]) * chances).sum(axis=-1))

    def totals(self, extra_mw: float = 0.0) -> tuple[float, float]:
        """LOLE and EENS, with `extra_mw` of firm capacity added."""
        risk, hours = self.risk(extra_mw), self.timeline.durations_h
        return weighted_sum(hours, risk.probability), weighted_sum(hours, risk.shortfall_mw)

    def events(self) -> float:
        """LOLF = sum of t F(L), begun by failures, + sum of max(0, P(A < L) - P(A < L before)), begun by load rises."""
        assert isinstance(self.steady, CapacityTable)
        load_mw, chances = self.loads
        net_mw = load_mw - self.firm_mw[:, None]
        by_failures = (chances * self.steady.frequency_short_per_h(net_mw)).sum(axis=1)
        short = self.steady.probability_short(net_mw)
        before, chances_before = np.roll(short, 1, axis=0), np.roll(chances, 1, axis=0)
        by_rises = sum(
            weighted_sum(chances * chances_before[:, [level]], np.maximum(short - before[:, [level]], 0.0))
            for level in range(short.shape[1])
        )
        return weighted_sum(self.timeline.durations_h, by_failures) + by_rises


def exposures(
    system: GenerationSystem,
    step_mw: float | None = None,
    supply_of: Callable[[Units], AvailableCapacity] | None = None,
) -> list[NodeExposure]:
    """The exposure of each case. `supply_of` replaces the exact table of the units that fail and do not change."""
    units = system.units
    steady_units, changing_units = units.take(units.fails & ~units.varies), units.take(units.fails & units.varies)
    steady = supply_of(steady_units) if supply_of else convolved(outcomes_of(steady_units))
    found: list[NodeExposure] = []
    previous: WeatherCase | None = None
    for case in system.cases:
        timeline = timeline_of(system, case)
        if previous is None or previous.year != case.year:
            changing = [(segments, convolved(fleet)) for segments, fleet in fleets(changing_units, timeline, step_mw)]
        found.append(NodeExposure(timeline, timeline.capacity_mw(units.take(~units.fails)), steady, changing))
        previous = case
    return found
