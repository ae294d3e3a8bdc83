"""Generating units and the load they serve, on one node."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from gridproof.numerics.arrays import Floats, Ints, frozen
from gridproof.results.result import SystemSummary
from gridproof.systems.load import Load
from gridproof.systems.outages import Outages

QUANTA_PER_MW = 1e9
"""Capacities are added up as whole numbers of these, so that no sum depends on the order of its terms."""


@dataclass(frozen=True)
class Units:
    """Groups of `count` equal, independent units, in the order of their ids."""

    ids: tuple[str, ...]
    capacity_mw: Floats
    count: Ints
    outages: Outages

    def __post_init__(self) -> None:
        frozen(self.capacity_mw)
        frozen(self.count)

    @property
    def capacity_quanta(self) -> Ints:
        return np.rint(self.capacity_mw * QUANTA_PER_MW).astype(np.int64)

    @property
    def installed_mw(self) -> float:
        return int((self.capacity_quanta * self.count).sum()) / QUANTA_PER_MW

    @property
    def usable_quanta(self) -> int:
        """The installed capacity, less that of units which are always out."""
        return int((self.capacity_quanta * self.count)[self.outages.unavailability < 1].sum())

    def failing(self) -> "Units":
        """The groups whose available capacity varies."""
        rows = np.flatnonzero(self.outages.changes_state & (self.count > 0) & (self.capacity_quanta > 0))
        return Units(
            tuple(self.ids[row] for row in rows), self.capacity_mw[rows], self.count[rows], self.outages.take(rows)
        )

    def without_rates(self) -> list[str]:
        """The ids of the groups of which only the forced outage rate is known."""
        failing = self.failing()
        return [failing.ids[row] for row in np.flatnonzero(failing.outages.lacks_rates)]


@dataclass(frozen=True)
class GenerationSystem:
    type: ClassVar[str] = "generation"

    units: Units
    load: Load
    load_scale: float = 1.0
    """Already applied to `load`."""

    def summary(self) -> SystemSummary:
        from gridproof.systems.generation_summary import summarise

        return summarise(self)
