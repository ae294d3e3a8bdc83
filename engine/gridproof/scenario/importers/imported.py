"""A generation system that was read from another tool's files, and the names of its parts."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from gridproof.systems.generation.model import GenerationSystem

NAMESAKE_SUFFIX = " (generator-storage)"
"""Ends the id of a generator-storage whose name a generator or a storage unit has too."""


class ImportedPart(NamedTuple):
    kind: str
    """`unit`, `storage`, `load_shifting` or `tie`."""
    id: str

    @property
    def name(self) -> str:
        """The name that the source gives to the part."""
        return self.id.removesuffix(NAMESAKE_SUFFIX)

    @property
    def path(self) -> str:
        """A name that no other part has."""
        return f"{self.kind}/{self.id}"


class ImportedSystem(NamedTuple):
    system: GenerationSystem
    without_steady_state: Sequence[ImportedPart] = ()
    """The parts whose probabilities of failure and of repair are both 0 in the first step."""

    @property
    def parts(self) -> list[ImportedPart]:
        system = self.system
        return [
            *(ImportedPart("unit", id) for id in system.units.ids),
            *(ImportedPart("storage", each.id) for each in system.storage),
            *(ImportedPart("load_shifting", each.id) for each in system.shifting),
            *(ImportedPart("tie", tie.id) for tie in system.ties),
        ]

    def without(self, parts: Collection[ImportedPart]) -> "ImportedSystem":
        system = self.system
        rest = replace(
            system,
            units=system.units.take(
                [row for row, id in enumerate(system.units.ids) if ImportedPart("unit", id) not in parts]
            ),
            storage=tuple(each for each in system.storage if ImportedPart("storage", each.id) not in parts),
            shifting=tuple(each for each in system.shifting if ImportedPart("load_shifting", each.id) not in parts),
            ties=tuple(tie for tie in system.ties if ImportedPart("tie", tie.id) not in parts),
        )
        return ImportedSystem(rest, [part for part in self.without_steady_state if part not in parts])
