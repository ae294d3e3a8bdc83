"""The grid of an area reduction, and the imbalance of each area on it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.area_reduction.grid import ON_GRID
from gridproof.methods.generation.area_reduction.levels import LevelBatch
from gridproof.methods.generation.area_reduction.spread import Points, points
from gridproof.methods.generation.area_reduction.tree import largest_flow_mw
from gridproof.numerics.arrays import Floats
from gridproof.results.distributions import round_step
from gridproof.systems.generation.random_load import Levels, LoadDistribution, NormalLoad

_CELLS_PER_SD = 100
"""How finely a continuous load is resolved, where the work allows."""
_MOST_PAIRS = 20_000
"""With more pairs of a level of load and a level of supply, the two are convolved on the grid instead."""
_MOST_LEVELS_PER_CELL, _SPARE_LEVELS = 1.5, 100
"""A table with more levels than these allow is also put on the grid first, which shortens it."""
_MOST_OWN_CELLS = 20_000
"""The width on the grid of the imbalance of any one area."""
_FINEST_STEP_MW = 1e-4
_QUANTUM_MW = 1e-6
"""Levels are taken to the nearest watt in looking for their common divisor."""


class GridExtent(NamedTuple):
    """What decides the step of the grid."""

    divisor_mw: float
    """The largest step on which every level of load, capacity and tie lies."""
    width_mw: float
    """The width of the widest distribution that is convolved."""
    least_sd_mw: float
    """Among the continuous loads; infinite if there is none."""
    all_continuous: bool
    own_width_mw: float
    """The width of the widest imbalance of one area that is formed on the grid."""

    def holds(self, step_mw: float) -> bool:
        """Whether every level lies on the grid."""
        steps = self.divisor_mw / step_mw
        return steps > 0.5 and abs(steps - round(steps)) < ON_GRID * 1e-3 * steps

    def is_exact_on(self, step_mw: float) -> bool:
        return self.holds(step_mw) and math.isinf(self.least_sd_mw)

    def step_mw(self, most_cells: float, refine: bool = False) -> float:
        """The coarsest step that is exact, or with `refine` the finest affordable; on the levels if possible."""
        least_mw = max(self.width_mw / most_cells, self.own_width_mw / _MOST_OWN_CELLS, _FINEST_STEP_MW)
        if self.all_continuous:
            wanted_mw = self.least_sd_mw / _CELLS_PER_SD
        elif refine:
            wanted_mw = least_mw
        else:
            wanted_mw = min(self.least_sd_mw / _CELLS_PER_SD, self.divisor_mw)
        wanted_mw = max(wanted_mw, least_mw)
        if self.divisor_mw >= wanted_mw * (1 - 1e-9):
            return self.divisor_mw / math.floor(self.divisor_mw / wanted_mw + 1e-9)
        return round_step(wanted_mw)


def extent_of(batches: Sequence[LevelBatch], ends: Sequence[tuple[int, int]]) -> GridExtent:
    levels_mw: list[Floats] = [np.zeros(1)]
    width_mw, own_width_mw, sds_mw, all_continuous = 0.0, 0.0, [math.inf], True
    for batch in batches:
        most_mw, reach_mw = largest_flow_mw(batch), np.zeros(len(batch.random_loads))
        for link, pair in zip(batch.links, ends, strict=True):
            levels_mw.append(link.limit_mw[link.limit_mw <= most_mw])
            reach_mw[list(pair)] += np.minimum(link.limit_mw, most_mw).max(axis=0).sum()
        least_mw, largest_mw = batch.range_mw
        spans_mw = largest_mw.max(axis=1) - least_mw.min(axis=1)
        width_mw = max(width_mw, min(reach_mw.max(), spans_mw.sum()))
        for distribution, table, known_mw, span_mw in zip(
            batch.random_loads, batch.tables, batch.load_mw - batch.firm_mw, spans_mw, strict=True
        ):
            if isinstance(distribution, Levels):
                levels_mw += [distribution.load_mw, table.available_mw, known_mw]
                all_continuous = False
            else:
                sds_mw.append(math.sqrt(distribution.moments[1]))
            if not (isinstance(distribution, Levels) and _pairs_up(distribution, len(table.available_mw))):
                own_width_mw = max(own_width_mw, span_mw)
    divisor = int(np.gcd.reduce(np.rint(np.concatenate(levels_mw) / _QUANTUM_MW).astype(np.int64)))
    return GridExtent(divisor * _QUANTUM_MW or 1.0, float(width_mw), min(sds_mw), all_continuous, float(own_width_mw))


class Imbalances:
    """Load less supply of each area, in steps of the grid."""

    def __init__(self, batch: LevelBatch, step_mw: float, rounding: int = 0) -> None:
        self._batch, self._step_mw, self._rounding = batch, step_mw, rounding
        self._loads = [_load_points(distribution, step_mw, rounding) for distribution in batch.random_loads]
        self.whole = [self.after_shedding(area, np.zeros(1)) for area in range(len(batch.random_loads))]

    def is_random(self, area: int) -> bool:
        return len(self._loads[area][0]) > 1

    def load_mw(self, area: int) -> Floats:
        """The load of an area by row, where it is not random."""
        return np.asarray(self._batch.load_mw[area] + self._loads[area][0][0] * self._step_mw)

    def after_shedding(self, area: int, share: Floats, power: float | None = None) -> Points:
        """The imbalance with a `share` of a random load shed. A `power` weights each state by load ** power."""
        batch, (load, mass), table = self._batch, self._loads[area], self._batch.tables[area]
        if power is not None:
            mass = mass * np.where(load > 0, np.abs(load * self._step_mw) ** power, 0.0)
        load, supply = (1 - share[:, None]) * load, table.available_mw / self._step_mw
        offset = (batch.load_mw[area] - batch.firm_mw[area]) / self._step_mw
        finer_than_grid = len(supply) > _MOST_LEVELS_PER_CELL * (np.ptp(supply) + 1) + _SPARE_LEVELS
        if _pairs_up(batch.random_loads[area], len(supply)) and not finer_than_grid:
            base = (load[:, :, None] - supply).reshape(len(load), -1)
            return points(base, (mass[:, :, None] * table.probability).reshape(1, 2, -1), offset)
        loads, _ = points(load, mass[None], 0 * share).on_grid(rounding=self._rounding)
        supplies, _ = points(-supply[None], np.tile(table.probability, (1, 2, 1)), np.zeros(1)).on_grid(
            rounding=self._rounding
        )
        total = supplies.plus(loads)
        return points(total.values[None], total.mass, offset)


def _pairs_up(distribution: LoadDistribution, supply_levels: int) -> bool:
    """Whether every level of load is set against every level of supply, off the grid."""
    if not isinstance(distribution, Levels):
        return supply_levels == 1
    return len(distribution.load_mw) == 1 or len(distribution.load_mw) * supply_levels <= _MOST_PAIRS


def _load_points(distribution: LoadDistribution, step_mw: float, rounding: int) -> tuple[Floats, Floats]:
    """Values and their mass. Unless it is rounded, a continuous load gives each point the probability of its cell."""
    if isinstance(distribution, Levels):
        return distribution.load_mw / step_mw, np.tile(distribution.probability, (2, 1))
    low_mw, high_mw = distribution.range_mw
    values = np.arange(math.floor(low_mw / step_mw), math.ceil(high_mw / step_mw) + 1, dtype=np.float64)
    mass = np.zeros((2, len(values)))
    edges_mw = (values[:-1] + (1 - rounding) / 2) * step_mw
    mass[0] = np.maximum(-np.diff(distribution.exceeds(edges_mw), prepend=1.0, append=0.0), 0.0)
    if rounding:
        mass[1] = mass[0]
    elif isinstance(distribution, NormalLoad) and low_mw == 0:
        mass[1, 0] = max(
            2 * distribution.negative_share - mass[0, 0], 0.0
        )  # So that what counts as above 0 is just that.
    return values, mass
