"""Generating units."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from gridproof.numerics.arrays import Flags, Floats, Ints, frozen
from gridproof.systems.generation.chain import Chain, Sojourn, StepProbabilities
from gridproof.systems.outages import Outages

QUANTA_PER_MW = 1e9
"""Capacities are added up as whole numbers of these, so that no sum depends on the order of its terms."""


class Peaking(NamedTuple):
    """A unit that runs only when needed, and fails only in starting or running."""

    start_failure_probability: float
    running_h: float
    """The mean running time to a failure."""
    repair_h: float
    out_share: float
    """The share of all the time for which it is out, whether it is needed or not."""
    start_order: float = 0.0


class Window(NamedTuple):
    """Planned maintenance of one member of a group, in hours from the start of the period."""

    member: int
    start_h: float
    end_h: float
    scheduled: bool = False
    """Whether gridproof placed it, and not the scenario."""


@dataclass(frozen=True)
class Detail:
    """What sets a group apart from two-state units of constant capacity on one node."""

    area: str = ""
    profile: Floats | None = None
    """The share of the capacity that is there in each step."""
    states: Chain | None = None
    """The capacity states of a multi-state unit, which has no two-state outage data."""
    sojourns: tuple[Sojourn, ...] = ()
    """The distributions of a two-state unit's times to failure and to repair. Empty if both are exponential."""
    peaking: Peaking | None = None
    maintenance: tuple[Window, ...] = ()
    maintenance_weeks: float = 0.0
    """The weeks of maintenance to be placed, if the scenario asks for a schedule."""
    rate_profiles: tuple[Floats, ...] = ()
    step_probabilities: StepProbabilities | None = None
    """This and `rate_profiles` are passed on to the unit's `Chain`, which describes them."""

    @property
    def varies(self) -> bool:
        """Whether the capacity changes with time, failures aside."""
        return self.profile is not None or bool(self.maintenance)

    def windows_of(self, member: int) -> list[Window]:
        return [window for window in self.maintenance if window.member == member]


_PLAIN = Detail()


@dataclass(frozen=True)
class Units:
    """Groups of `count` equal, independent units, in the order of their ids."""

    ids: tuple[str, ...]
    capacity_mw: Floats
    count: Ints
    outages: Outages
    details: tuple[Detail, ...] = ()

    def __post_init__(self) -> None:
        frozen(self.capacity_mw)
        frozen(self.count)
        if not self.details:
            object.__setattr__(self, "details", (_PLAIN,) * len(self.ids))

    @classmethod
    def joined(cls, parts: Iterable["Units"]) -> "Units":
        parts = [NO_UNITS, *parts]
        outages = zip(*(vars(part.outages).values() for part in parts), strict=True)
        units = cls(
            tuple(id for part in parts for id in part.ids),
            np.concatenate([part.capacity_mw for part in parts]),
            np.concatenate([part.count for part in parts]),
            Outages(*map(np.concatenate, outages)),
            tuple(detail for part in parts for detail in part.details),
        )
        return units.take(sorted(range(len(units.ids)), key=units.ids.__getitem__))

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

    @property
    def has_states(self) -> Flags:
        return np.array([detail.states is not None for detail in self.details], dtype=bool)

    @property
    def varies(self) -> Flags:
        return np.array([detail.varies for detail in self.details], dtype=bool)

    @property
    def has_profile(self) -> Flags:
        return np.array([detail.profile is not None for detail in self.details], dtype=bool)

    @property
    def is_peaking(self) -> Flags:
        return np.array([detail.peaking is not None for detail in self.details], dtype=bool)

    @property
    def fails(self) -> Flags:
        """Whether the available capacity is random."""
        return (self.outages.changes_state | self.has_states) & (self.count > 0) & (self.capacity_quanta > 0)

    @property
    def share_moments(self) -> tuple[Floats, Floats]:
        """Mean and variance of the available share of one unit's capacity."""
        mean = 1 - self.outages.unavailability
        variance = mean * self.outages.unavailability
        for row in np.flatnonzero(self.has_states).tolist():
            chain = self.chain(row)
            mean[row] = (chain.probability * chain.share).sum()
            variance[row] = (chain.probability * (chain.share - mean[row]) ** 2).sum()
        return mean, variance

    @property
    def changes_per_h(self) -> float:
        """The expected number of failures and repairs."""
        rates = 2 * np.nan_to_num(self.outages.cycles_per_h)
        for row in np.flatnonzero(self.has_states).tolist():
            rates[row] = self.chain(row).changes_per_h
        return float((self.count * rates)[self.fails].sum())

    def chain(self, row: int) -> Chain:
        detail = self.details[row]
        return detail.states or Chain.of(
            self.outages, row, detail.sojourns, detail.rate_profiles, detail.step_probabilities
        )

    def take(self, chosen: Sequence[int] | Ints | Flags) -> "Units":
        rows = np.arange(len(self.ids))[chosen]
        ids, details = tuple(self.ids[row] for row in rows), tuple(self.details[row] for row in rows)
        return Units(ids, self.capacity_mw[rows], self.count[rows], self.outages.take(rows), details)

    def failing(self) -> "Units":
        return self.take(self.fails)

    def in_area(self, area: str) -> "Units":
        return self.take([row for row, detail in enumerate(self.details) if detail.area == area])

    def moved_to(self, area: str) -> "Units":
        return replace(self, details=tuple(replace(detail, area=area) for detail in self.details))

    def without_rates(self) -> list[str]:
        """The ids of the groups of which only the probabilities of the states are known."""
        lacking = self.outages.lacks_rates | np.array(
            [detail.states is not None and detail.states.rates_per_h is None for detail in self.details], dtype=bool
        )
        return [self.ids[row] for row in np.flatnonzero(lacking & self.fails)]


NO_UNITS = Units(
    (), np.zeros(0), np.zeros(0, np.int64), Outages(np.zeros(0), np.zeros(0), np.zeros(0), np.zeros(0, bool))
)
