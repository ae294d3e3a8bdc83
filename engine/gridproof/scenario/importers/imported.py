"""A generation system that was read from another tool's files, and the names of its parts."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from gridproof.systems.generation.model import GenerationSystem

NAMESAKE_SUFFIX = " (generator-storage)"
"""Ends the id of a generator-storage whose name a generator or a storage has too."""


class Part(NamedTuple):
    kind: str
    """`unit`, `storage`, `load_shifting` or `tie`."""
    id: str

    @property
    def name(self) -> str:
        """What the source calls it."""
        return self.id.removesuffix(NAMESAKE_SUFFIX)

    @property
    def path(self) -> str:
        """A name that no other part has."""
        return f"{self.kind}/{self.id}"


class Imported(NamedTuple):
    system: GenerationSystem
    without_steady_state: Sequence[Part] = ()
    """The parts whose probabilities of failure and of repair are both 0 in the first step."""

    @property
    def parts(self) -> list[Part]:
        system = self.system
        return [
            *(Part("unit", id) for id in system.units.ids),
            *(Part("storage", store.id) for store in system.storage),
            *(Part("load_shifting", programme.id) for programme in system.shifting),
            *(Part("tie", tie.id) for tie in system.ties),
        ]

    def without(self, parts: Collection[Part]) -> "Imported":
        system = self.system
        rest = replace(
            system,
            units=system.units.take([row for row, id in enumerate(system.units.ids) if Part("unit", id) not in parts]),
            storage=tuple(store for store in system.storage if Part("storage", store.id) not in parts),
            shifting=tuple(each for each in system.shifting if Part("load_shifting", each.id) not in parts),
            ties=tuple(tie for tie in system.ties if Part("tie", tie.id) not in parts),
        )
        return Imported(rest, [part for part in self.without_steady_state if part not in parts])
