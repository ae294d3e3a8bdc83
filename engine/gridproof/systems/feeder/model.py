"""A radial distribution network."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import ClassVar, Literal

import numpy as np

from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.systems.damage import DamageFunction
from gridproof.systems.outages import HOURS_PER_YEAR

SOURCE, BREAKER, RECLOSER, FUSE = "source", "breaker", "recloser", "fuse"
PROTECTIVE = (BREAKER, RECLOSER, FUSE)
DEVICE_TYPES = (*PROTECTIVE, "disconnector", "switch")
PERMANENT, TEMPORARY, PLANNED = range(3)
PHASES, REDUNDANT = PARALLEL_KINDS = ("phases", "redundant")

LoadBasis = Literal["average", "peak"]


@dataclass(frozen=True)
class Nodes:
    """The nodes in depth-first order from the sources, each with the section that feeds it."""

    ids: tuple[str, ...]
    parent: Ints
    """-1 at a source."""
    zone: Ints
    feeder: tuple[str, ...]
    section_ids: tuple[str, ...]
    section_zone: Ints
    length_km: Floats


@dataclass(frozen=True)
class Zones:
    """The pieces that are left when every device is opened, each with the device or the source at its head.

    They are in depth-first order, so that zone z and all below it are the zones from z up to `end[z]`.
    """

    parent: Ints
    """-1 for the zone of a source."""
    end: Ints
    node: Ints
    """The node whose feeding section carries the device."""
    device_ids: tuple[str, ...]
    device_types: tuple[str, ...]
    clearing: Floats
    """The probability that the device clears a fault below it."""
    switching_h: Floats
    reset_h: Floats
    fuse_saving: Flags

    def __len__(self) -> int:
        return len(self.parent)

    def below(self, values: Floats) -> Floats:
        """The sum of `values` over each zone and all below it."""
        sums = values.tolist()
        for zone, parent in zip(range(len(self) - 1, -1, -1), self.parent[::-1].tolist(), strict=True):
            if parent >= 0:
                sums[parent] += sums[zone]
        return np.array(sums)


@dataclass(frozen=True)
class Elements:
    """What can be out of service: sections, the load points' transformers and other equipment."""

    names: tuple[str, ...]
    components: tuple[str, ...]
    """Empty where an element has its own data, or none."""
    node: Ints
    """Where it stands. The sections come first, each with the node that it feeds."""
    zone: Ints
    sections: int
    """How many of the elements are sections."""


@dataclass(frozen=True)
class FeederOutages:
    """The ways in which elements go out of service, each with a rate above 0."""

    element: Ints
    kind: Ints
    """`PERMANENT`, `TEMPORARY` or `PLANNED`."""
    rate_per_yr: Floats
    duration_h: Floats
    """The mean time of the repair, the replacement or the work; 0 for a temporary fault."""
    distribution: Ints
    """A place in `durations.DISTRIBUTIONS`."""
    variation: Floats


@dataclass(frozen=True)
class ComponentType:
    """A type of line or equipment, as the report lists it. The tuples go by kind of outage."""

    id: str
    rate_per_yr: tuple[float, ...]
    per_km: tuple[bool, ...]
    duration_h: tuple[float, ...]
    distribution: str
    variation: float
    replacement_h: float | None


@dataclass(frozen=True)
class ParallelSections:
    """Sections between the same two nodes that act as one. The tuples go by member, and describe permanent faults."""

    kind: str
    """`PHASES` or `REDUNDANT`."""
    ids: tuple[str, ...]
    components: tuple[str, ...]
    rate_per_yr: tuple[float, ...]
    duration_h: tuple[float, ...]

    def all_out(self) -> tuple[float, float]:
        """How often a year all members are out at once, and for how many hours (Billinton and Allan 1996)."""
        if not all(self.rate_per_yr):
            return 0.0, 0.0
        duration_h = 1 / math.fsum(1 / hours for hours in self.duration_h)
        return HOURS_PER_YEAR / duration_h * math.prod(sorted(self.shares_out)), duration_h

    @property
    def shares_out(self) -> list[float]:
        """The share of the time for which each member is out, to the first order."""
        return [rate * hours / HOURS_PER_YEAR for rate, hours in zip(self.rate_per_yr, self.duration_h, strict=True)]


@dataclass(frozen=True)
class LoadPoints:
    """The load points, in the order of their feeders and then of their ids."""

    ids: tuple[str, ...]
    node: Ints
    zone: Ints
    feeder: Ints
    """A place in `FeederSystem.feeders`."""
    customers: Floats
    average_kw: Floats | None
    peak_kw: Floats | None
    damage: Ints
    """A place in `FeederSystem.damage`."""

    def kw(self, basis: LoadBasis) -> Floats:
        """The average or the peak load of each load point; zeros if that load is not given."""
        load = self.average_kw if basis == "average" else self.peak_kw
        return np.zeros(len(self.ids)) if load is None else load


@dataclass(frozen=True)
class FeederTie:
    """A normally open point."""

    id: str
    nodes: tuple[int, int]
    """-1 stands for a supply from outside, which is always there."""
    switching_h: float
    probability: float
    capacity_kw: float


@dataclass(frozen=True)
class FeederSystem:
    type: ClassVar[str] = "feeder"
    period_h: ClassVar[float] = HOURS_PER_YEAR

    nodes: Nodes
    zones: Zones
    elements: Elements
    outages: FeederOutages
    components: tuple[ComponentType, ...]
    load_points: LoadPoints
    feeders: tuple[str, ...]
    """The names of the feeders that have load points."""
    ties: tuple[FeederTie, ...]
    damage: tuple[DamageFunction, ...]
    restoration: Literal["repair", "replacement"]
    tie_load: LoadBasis
    damage_load: LoadBasis
    parallel: tuple[ParallelSections, ...] = ()

    def component_counts(self) -> Counter[str]:
        """How many elements are of each type. Redundant sections are one element, but count singly here."""
        members = (name for group in self.parallel if group.kind == REDUNDANT for name in group.components)
        return Counter([*self.elements.components, *members])

    def by_zone(self, of_load_points: Floats) -> Floats:
        return np.bincount(self.load_points.zone, of_load_points, len(self.zones)).astype(np.float64)

    def by_feeder(self, of_load_points: Floats) -> Floats:
        """The sums over the load points of each feeder, along the last axis."""
        first = np.searchsorted(self.load_points.feeder, np.arange(len(self.feeders)))
        return np.add.reduceat(of_load_points, first, axis=-1)

    def costed_kw(self, damage: int) -> Floats:
        """The load of each load point, if it falls under this damage function."""
        return np.where(self.load_points.damage == damage, self.load_points.kw(self.damage_load), 0.0)

    def stacked_zones(self) -> list[int]:
        """The zones whose device stands at the same end of the same section as that of the zone above."""
        zones = self.zones
        on_one_section = (zones.parent >= 0) & (zones.node == zones.node[zones.parent])
        return list(np.flatnonzero(on_one_section & (zones.parent != self.nodes.section_zone[zones.node])).tolist())

    def has(self, kind: int) -> bool:
        return bool((self.outages.kind == kind).any())
