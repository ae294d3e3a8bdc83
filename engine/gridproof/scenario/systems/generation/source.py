"""A generation system that comes from another tool's files."""

from collections import defaultdict
from dataclasses import replace
from typing import Literal, Self

from pydantic import Field, model_validator

from gridproof.methods.options import Options
from gridproof.scenario.importers.imported import ImportedPart, ImportedSystem
from gridproof.scenario.nodes import Map, Text
from gridproof.scenario.reader import Reader
from gridproof.scenario.validation import position_at
from gridproof.systems.generation.model import GenerationSystem
from gridproof.wording import listed, quoted, suggestion


class GenerationSource(Options):
    format: Literal["pras", "rts-gmlc"]
    """The kind of data."""
    file: str | None = None
    """For `pras`: the .pras file, relative to the file that names it."""
    folder: str | None = None
    """For `rts-gmlc`: the folder that holds SourceData/."""
    remove: list[str] = Field(default_factory=list)
    """The ids of units, storage, demand response and ties to leave out. Write a shared id as `unit/ID` or `tie/ID`."""

    @model_validator(mode="after")
    def _names_its_data(self) -> Self:
        needed, other = ("file", "folder") if self.format == "pras" else ("folder", "file")
        if getattr(self, needed) is None or getattr(self, other) is not None:
            raise ValueError(f"'format: {self.format}' needs '{needed}', and no '{other}'")
        return self

    def read(self, node: Map, reader: Reader) -> GenerationSystem:
        from gridproof.scenario.importers.pras import read_pras
        from gridproof.scenario.importers.rts_gmlc import read_rts_gmlc

        name = node["file" if self.file is not None else "folder"]
        assert isinstance(name, Text)
        imported = read_pras(name, reader) if self.format == "pras" else ImportedSystem(read_rts_gmlc(name, reader))
        if self.remove:
            imported = imported.without(self._removed(imported.parts, node, reader))
        if stuck := [part.path for part in imported.without_steady_state]:
            reader.warn(
                f"{reader.subject}, source: the probabilities of failure and of repair are both 0 in the first step "
                f"for {quoted(stuck)}. Such an object begins in service here, but in PRAS it begins out of service, "
                "and stays out until a repair can happen. Give it a 'repairprobability' of 1 in the file if it is in "
                "service, or name it under 'remove' if it is not."
            )
        system = imported.system
        if not self.remove:
            return system
        return replace(system, notes=(*system.notes, f"Left out of the source: {listed(self.remove, 20)}."))

    def _removed(self, parts: list[ImportedPart], node: Map, reader: Reader) -> set[ImportedPart]:
        """The parts that `remove` names. Each of its entries must name exactly one."""
        by_name: dict[str, list[ImportedPart]] = defaultdict(list)
        for part in parts:
            for name in {part.id, part.name}:
                by_name[name].append(part)
        by_path = {part.path: [part] for part in parts}
        removed = set()
        for place, entry in enumerate(self.remove):
            named = by_name.get(entry) or by_path.get(entry, [])
            position = position_at(node, ["remove", place], node.key_position("remove"))
            if not named:
                hint = suggestion(entry, by_path if "/" in entry else by_name)
                reader.complain(position, f"the source has no '{entry}'{hint}")
            elif len(named) > 1:
                choices = quoted((part.path for part in named), joint="or")
                reader.complain(position, f"'{entry}' names several objects of the source; write {choices}")
            removed.update(named)
        return removed
