"""The parts of a network that fail, and the listing of their states."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.streams import stream_key
from gridproof.systems.network.model import NetworkSystem
from gridproof.systems.outages import Outages

OutageKinds = Literal["none", "units", "branches", "both"]


@dataclass(frozen=True)
class FailingComponents:
    """Independent two-state causes of outages. A state is one flag for each: whether it is down."""

    kinds: tuple[str, ...]
    ids: tuple[str, ...]
    outages: Outages
    units: tuple[tuple[int, ...], ...]
    branches: tuple[tuple[int, ...], ...]
    """The places of the units and of the branches that each component takes out."""

    def __len__(self) -> int:
        return len(self.ids)

    def keys(self, seed: int) -> list[int]:
        """The key of each component's random stream."""
        return [stream_key(seed, kind, id) for kind, id in zip(self.kinds, self.ids, strict=True)]

    def in_service(self, system: NetworkSystem, down: Flags) -> tuple[Flags, Flags]:
        """Which units and which branches are in service in one state."""
        units, branches = np.ones(len(system.units), bool), np.ones(len(system.branches), bool)
        for component in np.flatnonzero(down).tolist():
            units[list(self.units[component])] = branches[list(self.branches[component])] = False
        return units, branches

    def describe(self, down: Flags) -> str:
        """The ids of the components that are down, each with its kind where the id alone is ambiguous."""
        names = [
            self.ids[at] if self.ids.count(self.ids[at]) == 1 else f"{self.kinds[at]} {self.ids[at]}"
            for at in np.flatnonzero(down).tolist()
        ]
        return " + ".join(names) or "nothing"

    def exit_rates_per_h(self, down: Flags) -> Floats:
        """The rate at which each component leaves the state that it is in."""
        return np.where(down, self.outages.repair_rate_per_h, self.outages.failure_rate_per_h)

    def without_rates(self) -> list[str]:
        """The ids of the components that have an unavailability, but no failure and repair rates."""
        return [self.ids[at] for at in np.flatnonzero(self.outages.lacks_rates)]

    def take(self, chosen: Flags) -> "FailingComponents":
        rows = np.flatnonzero(chosen)
        return FailingComponents(
            tuple(self.kinds[at] for at in rows),
            tuple(self.ids[at] for at in rows),
            self.outages.take(rows),
            tuple(self.units[at] for at in rows),
            tuple(self.branches[at] for at in rows),
        )


def failing(system: NetworkSystem) -> FailingComponents:
    """The units, branches and common-mode groups that can fail, in that order."""
    units, branches, groups = system.units, system.branches, system.common_modes
    rows = [
        *(("unit", id, (at,), ()) for at, id in enumerate(units.ids)),
        *(("branch", id, (), (at,)) for at, id in enumerate(branches.ids)),
        *zip(["common mode"] * len(groups), groups.ids, groups.units, groups.branches, strict=True),
    ]
    columns = zip(*(vars(each.outages).values() for each in (units, branches, groups)), strict=True)
    outages = Outages(*(np.concatenate(column) for column in columns))
    kinds, ids, own_units, own_branches = zip(*rows, strict=True)
    return FailingComponents(kinds, ids, outages, own_units, own_branches).take(outages.changes_state)


def outage_causes(system: NetworkSystem, outages: OutageKinds) -> FailingComponents:
    """The failing components that take out nothing but the chosen kinds of element."""
    every = failing(system)
    with_units, with_branches = outages in ("units", "both"), outages in ("branches", "both")
    chosen = [
        (with_units or not units) and (with_branches or not branches)
        for units, branches in zip(every.units, every.branches, strict=True)
    ]
    return every.take(np.array(chosen, dtype=bool))


class ListedStates(NamedTuple):
    """States with the same number of components down."""

    members: Ints
    """One row per state: the components that are down."""
    probability: Floats

    def flags(self, components: int) -> Flags:
        down = np.zeros((len(self.members), components), bool)
        np.put_along_axis(down, self.members, True, axis=1)
        return down


def list_states(
    components: FailingComponents, order: int | None, cutoff: float, most: int
) -> list[ListedStates] | None:
    """The states with at most `order` components down and a probability of `cutoff` or more, order by order.

    Gives None if more than `most` states would have to be looked at.
    """
    unavailability = components.outages.unavailability
    ranked = np.argsort(-unavailability, kind="stable")
    odds = (unavailability / (1 - unavailability))[ranked]
    # A component that is down more often than not makes a state more likely.
    least = cutoff / np.maximum(odds, 1.0).prod()
    members, probability = np.zeros((1, 0), np.int64), np.array([(1 - unavailability).prod()])
    listed, room = [], most - 1
    while len(probability):
        kept = probability >= cutoff
        listed.append(ListedStates(ranked[members[kept]], probability[kept]))
        if members.shape[1] == order:
            break
        # Each state is extended by every component of a later rank that leaves it likely enough.
        first = members[:, -1] + 1 if members.shape[1] else np.zeros(1, np.int64)
        counts = np.maximum(np.searchsorted(-odds, -least / np.maximum(probability, 1e-300), side="right") - first, 0)
        if (room := room - int(counts.sum())) < 0:
            return None
        parent = np.repeat(np.arange(len(counts)), counts)
        added = first[parent] + np.arange(len(parent)) - (np.cumsum(counts) - counts)[parent]
        members, probability = np.column_stack([members[parent], added]), probability[parent] * odds[added]
    return listed
