"""Designs, whole or in part, as sums over their stages."""

from dataclasses import dataclass
from functools import reduce
from itertools import combinations_with_replacement

import numpy as np
from numpy.typing import NDArray

from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.systems.supply_chain.model import RESOURCES, Stage, SupplyChain

SUMS = (*RESOURCES, "upkeep", "losses_kw", "risk", "failures_per_h")
"""With Q the chance that all copies of a stage are out, `risk` adds up Q / (1 - Q), or -log(1 - Q) for independent
stages; `failures_per_h` adds up Q / (1 - Q) x the sum of the copies' repair rates."""


@dataclass(frozen=True)
class Designs:
    sums: Floats
    """One row for each of `SUMS`, and one column per design."""
    counts: NDArray[np.uint8]
    """One row per design: the copies of each piece of `SupplyChain.equipment`. The search leaves it out for a while."""

    def __len__(self) -> int:
        return len(self.counts)

    def __getitem__(self, name: str) -> Floats:
        return np.asarray(self.sums[SUMS.index(name)])

    def take(self, chosen: Ints | Flags | list[int]) -> "Designs":
        return Designs(self.sums[:, chosen], self.counts[chosen])

    def with_each_of(self, other: "Designs") -> "Designs":
        """Every design joined with every one of `other`, which covers other stages."""
        sums = (self.sums[:, :, None] + other.sums[:, None, :]).reshape(len(SUMS), -1)
        return Designs(
            sums, (self.counts[:, None] + other.counts[None, :]).reshape(sums.shape[1], self.counts.shape[1])
        )


def together(parts: list[Designs]) -> Designs:
    return Designs(np.hstack([part.sums for part in parts]), np.vstack([part.counts for part in parts]))


def link_designs(system: SupplyChain, link: tuple[int, ...], independent: bool) -> Designs:
    """Every way to build stages that must have equal numbers of copies."""
    return together(
        [
            reduce(Designs.with_each_of, (_placed(system, at, copies, independent) for at in link))
            for copies in system.copies(link)
        ]
    )


def by_stage(system: SupplyChain, counts: NDArray[np.uint8]) -> list[Ints]:
    """Splits the counts of one design into the copies of each type, stage by stage."""
    return np.split(counts.astype(np.int64), np.cumsum([len(stage.types) for stage in system.stages])[:-1])


def stage_sums(stage: Stage, counts: Ints, independent: bool) -> Floats:
    """`SUMS` of one stage, for each row of copies by type. The copies share the load equally."""

    def total(per_copy: list[float]) -> Floats:
        return np.asarray((counts * per_copy).sum(axis=1), dtype=np.float64)

    types = stage.types
    all_out = np.prod(np.array([each.unavailability for each in types]) ** counts, axis=1)
    odds = all_out / (1 - all_out)
    load_losses_kw = total([each.load_loss_kw for each in types]) / counts.sum(axis=1) ** 2
    return np.array(
        [
            *(total([each.resources.get(name, 0.0) for each in types]) for name in RESOURCES),
            total([each.upkeep_rate * each.resources["investment"] for each in types]),
            total([each.no_load_loss_kw for each in types]) + load_losses_kw,
            -np.log1p(-all_out) if independent else odds,
            odds * total([each.repair_rate_per_h or 0.0 for each in types]),
        ]
    )


def _placed(system: SupplyChain, at: int, copies: int, independent: bool) -> Designs:
    """Every way to build one stage with so many copies, as designs in which the other stages are empty."""
    stage = system.stages[at]
    kinds = len(stage.types)
    if stage.mix_types:
        mixes = combinations_with_replacement(range(kinds), copies)
        own = np.array([np.bincount(mix, minlength=kinds) for mix in mixes])
    else:
        own = copies * np.eye(kinds, dtype=np.int64)
    counts = np.zeros((len(own), len(system.equipment)), dtype=np.uint8)
    first = sum(len(earlier.types) for earlier in system.stages[:at])
    counts[:, first : first + kinds] = own
    return Designs(stage_sums(stage, own, independent), counts)
