"""A generation system that comes from another tool's files."""

from dataclasses import replace
from typing import Literal, Self

from pydantic import Field, model_validator

from gridproof.methods.options import Options
from gridproof.scenario.nodes import Map, Text
from gridproof.scenario.reader import Reader
from gridproof.systems.generation import GenerationSystem
from gridproof.wording import listed, suggestion


class Source(Options):
    format: Literal["pras", "rts-gmlc"]
    """The kind of data."""
    file: str | None = None
    """For `pras`: the .pras file, relative to the file that names it."""
    folder: str | None = None
    """For `rts-gmlc`: the folder that holds SourceData/."""
    remove: list[str] = Field(default_factory=list)
    """The ids of units, stores, programmes and ties to leave out."""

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
        system = read_pras(name, reader) if self.format == "pras" else read_rts_gmlc(name, reader)
        ids = [*system.units.ids, *(tie.id for tie in system.ties), *(device.id for device in system.devices)]
        for id in (id for id in self.remove if id not in ids):
            reader.complain(node.key_position("remove"), f"the source has no '{id}'{suggestion(id, ids)}")
        if not self.remove:
            return system
        return replace(
            system,
            units=system.units.take([row for row, id in enumerate(system.units.ids) if id not in self.remove]),
            ties=tuple(tie for tie in system.ties if tie.id not in self.remove),
            storage=tuple(store for store in system.storage if store.id not in self.remove),
            shifting=tuple(programme for programme in system.shifting if programme.id not in self.remove),
            notes=(*system.notes, f"Left out of the source: {listed(self.remove, 20)}."),
        )
