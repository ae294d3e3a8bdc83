"""The joint load levels of a system: the distinct situations in which its areas and ties are independent."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.convolution.capacity_table import CapacityTable, convolved, outcomes_of
from gridproof.methods.generation.convolution.exposure import equal_columns, fleets
from gridproof.methods.generation.segments import Timeline, timeline_of
from gridproof.numerics.arrays import Floats, Ints, weighted_sum
from gridproof.systems.generation.links import links_of
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.random_load import Imbalance, Levels, LoadDistribution

NO_LOAD = Levels(np.zeros(1), np.ones(1))


class TieLimits(NamedTuple):
    """The states of a tie, or of several together."""

    probability: Floats
    limit_mw: Floats
    """By state: forward and backward."""

    @property
    def reversed(self) -> "TieLimits":
        return TieLimits(self.probability, self.limit_mw[:, ::-1])

    @property
    def mean_mw(self) -> Floats:
        return np.asarray((self.probability[:, None] * self.limit_mw).sum(axis=0))

    def beside(self, other: "TieLimits") -> "TieLimits":
        """These limits and the others in parallel."""
        limit_mw = (self.limit_mw[:, None] + other.limit_mw).reshape(-1, 2)
        return TieLimits(np.outer(self.probability, other.probability).ravel(), limit_mw).at_most(np.inf)

    def at_most(self, most_mw: Floats | float) -> "TieLimits":
        """The limits capped at `most_mw`, with equal states merged."""
        merged: dict[tuple[float, ...], float] = {}
        for chance, pair in zip(
            self.probability.tolist(), np.minimum(self.limit_mw, most_mw).round(6).tolist(), strict=True
        ):
            merged[tuple(pair)] = merged.get(tuple(pair), 0.0) + chance
        return TieLimits(np.array(list(merged.values())), np.array(list(merged)))


NO_TIE = TieLimits(np.ones(1), np.zeros((1, 2)))


@dataclass(frozen=True)
class LevelBatch:
    """Joint levels, one per row, that differ only in the known loads and the firm capacities."""

    case: int
    hours: Floats
    """The time for which each level stands in its case."""
    load_mw: Floats
    firm_mw: Floats
    """Both by area and row."""
    random_loads: list[LoadDistribution]
    """By area, the distribution of its load where that is random."""
    tables: list[CapacityTable]
    links: list[TieLimits]

    def take(self, rows: Ints | slice) -> "LevelBatch":
        return replace(self, hours=self.hours[rows], load_mw=self.load_mw[:, rows], firm_mw=self.firm_mw[:, rows])

    def parts(self, most_rows: int) -> Iterator["LevelBatch"]:
        return (self.take(slice(first, first + most_rows)) for first in range(0, len(self.hours), most_rows))

    @property
    def moments(self) -> tuple[Floats, Floats]:
        """Mean and variance of each area's imbalance, by row."""
        means_mw, variances = np.array([distribution.moments for distribution in self.random_loads]).T
        for area, table in enumerate(self.tables):
            available_mw = weighted_sum(table.probability, table.available_mw)
            means_mw[area] -= available_mw
            variances[area] += weighted_sum(table.probability, (table.available_mw - available_mw) ** 2)
        return means_mw[:, None] + self.load_mw - self.firm_mw, variances[:, None] + 0 * self.load_mw

    @property
    def range_mw(self) -> tuple[Floats, Floats]:
        """The least and the largest imbalance of each area, by row."""
        ends_mw = np.array(
            [
                np.subtract(distribution.range_mw, table.available_mw[[-1, 0]])
                for distribution, table in zip(self.random_loads, self.tables, strict=True)
            ]
        )
        return ends_mw[:, :1] + self.load_mw - self.firm_mw, ends_mw[:, 1:] + self.load_mw - self.firm_mw


def situation_count(system: GenerationSystem) -> int:
    return sum(len(_situations(system, timeline_of(system, case))) for case in system.cases)


def batches(system: GenerationSystem) -> list[LevelBatch]:
    """All joint load levels of the system, case by case."""
    by_area = [system.units.in_area(id) for id in system.area_ids]
    steady = [outcomes_of(units.take(~units.varies)) for units in by_area]
    steady_tables, found = [convolved(outcomes) for outcomes in steady], []
    for place, case in enumerate(system.cases):
        timeline = timeline_of(system, case)
        firm_mw = np.array([timeline.capacity_mw(units.take(~units.fails)) for units in by_area])
        tables = np.empty((len(by_area), len(timeline.ends_h)), dtype=object)
        for area, units in enumerate(by_area):
            for segments, fleet in fleets(units.take(units.fails & units.varies), timeline):
                tables[area, segments] = convolved([*steady[area], *fleet]) if fleet else steady_tables[area]
        for segments in _situations(system, timeline):
            known_mw = np.vstack([timeline.load_mw[:, segments], firm_mw[:, segments]])
            distinct, rows = np.unique(known_mw, axis=1, return_inverse=True)
            hours = np.bincount(rows.ravel(), timeline.durations_h[segments]).astype(np.float64)
            first = int(segments[0])
            loads = list(map(_load_distribution, timeline.distributions, timeline.distribution_of_segment[:, first]))
            links = _links(system, int(timeline.steps[first]))
            load_mw, own_mw = np.split(distinct, 2)
            found.append(LevelBatch(place, hours, load_mw, own_mw, loads, list(tables[:, first]), links))
    return found


def _situations(system: GenerationSystem, timeline: Timeline) -> list[Ints]:
    """The segments that share the distributions of their loads, their fleets and the limits of their ties."""
    units = system.units.take(system.units.fails & system.units.varies)
    keys = [*timeline.distribution_of_segment]
    keys += [timeline.of(detail.profile) for detail in units.details]
    keys += [timeline.in_service(units, row) for row in range(len(units.ids))]
    ratings = (rating for limit in system.limits for rating in (limit.forward_mw, limit.backward_mw))
    keys += [timeline.of(rating) for rating in ratings if isinstance(rating, np.ndarray)]
    varying = [key for key in keys if np.ptp(key)] or keys[:1]
    return equal_columns(np.array(varying))


def _load_distribution(distributions: tuple[LoadDistribution, ...], place: int) -> LoadDistribution:
    distribution = distributions[place] if distributions else NO_LOAD
    return (
        Levels(np.array([distribution.mean_mw]), np.ones(1))
        if isinstance(distribution, Imbalance) and not distribution.sd_mw
        else distribution
    )


def _links(system: GenerationSystem, step: int) -> list[TieLimits]:
    """The limits of each link in one step: its ties in parallel, capped by any interface."""
    links = links_of(system)
    found = [NO_TIE] * len(links.ends)
    for row, (limit, arc) in enumerate(zip(system.limits, [*links.tie_arcs, *links.interface_arcs], strict=True)):
        limit_mw = np.array(
            [mw[step] if isinstance(mw, np.ndarray) else mw for mw in (limit.forward_mw, limit.backward_mw)]
        )
        way = -1 if arc % 2 else 1
        if row < len(system.ties):
            chain = system.ties[row].chain
            possible = chain.probability > 0
            found[arc // 2] = found[arc // 2].beside(
                TieLimits(chain.probability[possible], (chain.shares.T * limit_mw)[possible, ::way])
            )
        else:
            found[arc // 2] = found[arc // 2].at_most(limit_mw[::way])
    return found
