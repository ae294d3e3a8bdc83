"""A substation, a meshed supply or a block diagram."""

import math
from dataclasses import dataclass
from typing import ClassVar

from gridproof.systems.outages import HOURS_PER_YEAR

CLEARING_TYPES = ("breaker", "fuse")
SWITCH_TYPES = ("switch", "disconnector")


@dataclass(frozen=True)
class Component:
    id: str
    type: str
    nodes: tuple[int, ...]
    """Two for a branch, one for a busbar or whatever else takes its node with it, and none in a block diagram."""
    failure_rate_per_yr: float
    repair_h: float
    has_outage_data: bool
    active_rate_per_yr: float
    """The part of the failure rate that is short circuits."""
    planned_rate_per_yr: float
    planned_h: float
    stuck_probability: float
    normally_open: bool
    transfer_probability: float
    switching_h: float
    """The time to isolate it after a short circuit, to open it, or to close it. Infinite where it is not given."""
    automatic: bool
    has_own_time: bool = False
    """Whether `switching_h` is given in its own row, and not for the system."""

    @property
    def can_be_opened(self) -> bool:
        """Whether it is a closed switch, disconnector, breaker or fuse."""
        return self.type in (*SWITCH_TYPES, *CLEARING_TYPES) and len(self.nodes) == 2 and not self.normally_open

    @property
    def is_timed_switch(self) -> bool:
        """Whether its own row says when it is opened to isolate a short circuit elsewhere.

        The time of a breaker that has short circuits of its own is the time to isolate those.
        """
        if self.type in CLEARING_TYPES:
            return self.can_be_opened and self.has_own_time and not self.active_rate_per_yr
        return self.can_be_opened and (self.has_own_time or self.automatic) and math.isfinite(self.switching_h)


@dataclass(frozen=True)
class CommonMode:
    id: str
    components: tuple[int, ...]
    failure_rate_per_yr: float
    repair_h: float


@dataclass(frozen=True)
class LoadPoint:
    id: str
    node: int | None
    customers: int
    average_kw: float | None


@dataclass(frozen=True)
class DiagramBlock:
    """A k-of-n block, which works while `needed` of its parts do. A part is a block or the place of a component."""

    needed: int
    parts: tuple["DiagramBlock | int", ...]


@dataclass(frozen=True)
class Scheme:
    type: ClassVar[str] = "scheme"
    period_h: ClassVar[float] = HOURS_PER_YEAR

    components: tuple[Component, ...]
    common_modes: tuple[CommonMode, ...]
    load_points: tuple[LoadPoint, ...]
    nodes: tuple[str, ...] = ()
    sources: tuple[int, ...] = ()
    blocks: DiagramBlock | None = None
    """In place of nodes and sources."""

    def neighbours(self) -> list[list[tuple[int, int]]]:
        """By node: each branch at it, and the node at its other end."""
        found: list[list[tuple[int, int]]] = [[] for _ in self.nodes]
        for at, component in enumerate(self.components):
            if len(component.nodes) == 2:
                one, other = component.nodes
                found[one].append((at, other))
                found[other].append((at, one))
        return found

    def depths(self, through_open: bool) -> dict[int, int]:
        """The nodes that a source reaches, nearest first, with the fewest branches on the way to each."""
        neighbours, depths, queue = self.neighbours(), dict.fromkeys(self.sources, 0), list(self.sources)
        for node in queue:
            for branch, other in neighbours[node]:
                if other not in depths and (through_open or not self.components[branch].normally_open):
                    depths[other] = depths[node] + 1
                    queue.append(other)
        return depths
