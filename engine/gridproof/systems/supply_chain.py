"""Stages in series, each of which can have copies in parallel."""

import math
from dataclasses import dataclass
from typing import ClassVar

from gridproof.results.exhibits import Cell, Column, Fact, Table
from gridproof.results.result import SystemSummary
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.wording import grouped, listed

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

    def summary(self) -> SystemSummary:
        count = self.design_count
        facts = [
            Fact("Stages in series", len(self.stages)),
            Fact("Possible designs", grouped(count) if count < 10**9 else f"about 1e{round(math.log10(count))}"),
            Fact("Without outage data", sum(not each.has_outage_data for each in self.equipment)),
            *([] if self.demand_kw is None else [Fact("Demand", self.demand_kw, "kW")]),
        ]
        linked = [listed([self.stages[at].id for at in link], 20) for link in self.links if len(link) > 1]
        assumptions = [f"Stages {names} have equal numbers of copies, but fail separately." for names in linked]
        if mixed := [stage.id for stage in self.stages if stage.mix_types and len(stage.types) > 1]:
            assumptions.append(f"Types may be mixed in {listed(mixed)}.")
        return SystemSummary(facts=facts, tables=[self._outage_table(), self._cost_table()], assumptions=assumptions)

    def _row_names(self) -> list[Column]:
        columns = [Column("Stage", [stage.id for stage in self.stages for _ in stage.types])]
        if any(each.id for each in self.equipment):
            columns.append(Column("Type", [each.id for each in self.equipment]))
        return columns

    def _outage_table(self) -> Table:
        bounds: list[Cell] = [
            " to ".join(map(str, sorted({stage.min_copies, stage.max_copies})))
            for stage in self.stages
            for _ in stage.types
        ]
        shares = [(each.unavailability, each.repair_rate_per_h) for each in self.equipment]
        columns = [*self._row_names(), Column("Copies", bounds), Column("Unavailability", [q for q, _ in shares])]
        if any(mu for _, mu in shares):
            failures: list[Cell] = [None if mu is None else HOURS_PER_YEAR * mu * q / (1 - q) for q, mu in shares]
            columns.append(Column("Failure rate", failures, "1/yr"))
            columns.append(Column("Repair time", [1 / mu if mu else None for _, mu in shares], "h"))
        return Table("outages", "Outages of one copy", columns)

    def _cost_table(self) -> Table:
        equipment = self.equipment
        columns = [
            Column(RESOURCES[name][0], [each.resources[name] for each in equipment], RESOURCES[name][1])
            for name in self.resources
        ]
        columns.append(Column("Upkeep", [100 * each.upkeep_rate for each in equipment], "%/yr"))
        if not self.has_losses:
            return Table("costs", "Costs of one copy", [*self._row_names(), *columns])
        columns.append(Column("Load loss", [each.load_loss_kw for each in equipment], "kW"))
        columns.append(Column("No-load loss", [each.no_load_loss_kw for each in equipment], "kW"))
        note = "The load loss is that of a copy which carries the whole load."
        return Table("costs", "Costs of one copy", [*self._row_names(), *columns], note)
