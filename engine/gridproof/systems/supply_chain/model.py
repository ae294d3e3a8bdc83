"""Stages in series, each of which can have copies in parallel."""

import math
from dataclasses import dataclass
from typing import ClassVar

from gridproof.systems.outages import HOURS_PER_YEAR

RESOURCES = {
    "investment": ("Investment", "money"),
    "weight_kg": ("Weight", "kg"),
    "space_m2": ("Floor space", "m²"),
    "volume_m3": ("Volume", "m³"),
}
"""What a copy uses up, with its name and unit in a report."""


@dataclass(frozen=True)
class Equipment:
    """One copy of one type."""

    id: str
    unavailability: float
    repair_rate_per_h: float | None
    """None where only the unavailability is known; 0 for equipment that never fails."""
    has_outage_data: bool
    resources: dict[str, float]
    """The investment, and those other `RESOURCES` that the scenario gives."""
    upkeep_rate: float
    load_loss_kw: float
    """When this copy carries the whole load."""
    no_load_loss_kw: float


@dataclass(frozen=True)
class Stage:
    id: str
    types: tuple[Equipment, ...]
    min_copies: int
    max_copies: int
    mix_types: bool

    def choices(self, copies: int) -> int:
        """The ways in which so many copies can be made up."""
        return math.comb(copies + len(self.types) - 1, copies) if self.mix_types else len(self.types)


@dataclass(frozen=True)
class SupplyChain:
    type: ClassVar[str] = "supply-chain"
    period_h: ClassVar[float] = HOURS_PER_YEAR

    stages: tuple[Stage, ...]
    links: tuple[tuple[int, ...], ...]
    """Places in `stages` that must have equal numbers of copies. Each stage is in exactly one link, if only alone."""
    demand_kw: float | None

    @property
    def equipment(self) -> list[Equipment]:
        return [each for stage in self.stages for each in stage.types]

    @property
    def resources(self) -> list[str]:
        return list(self.stages[0].types[0].resources)

    @property
    def has_rates(self) -> bool:
        return all(each.repair_rate_per_h is not None for each in self.equipment)

    @property
    def has_losses(self) -> bool:
        return any(each.load_loss_kw or each.no_load_loss_kw for each in self.equipment)

    @property
    def design_count(self) -> int:
        return math.prod(map(self.choices, self.links))

    def copies(self, link: tuple[int, ...]) -> range:
        stages = [self.stages[at] for at in link]
        return range(max(stage.min_copies for stage in stages), min(stage.max_copies for stage in stages) + 1)

    def choices(self, link: tuple[int, ...]) -> int:
        return sum(math.prod(self.stages[at].choices(copies) for at in link) for copies in self.copies(link))
