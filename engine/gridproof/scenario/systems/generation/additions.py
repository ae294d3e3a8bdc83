"""Resources as the option of a method."""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import GetJsonSchemaHandler
from pydantic_core import CoreSchema

from gridproof.methods.generation.planning.options import CapacityCredit, OptimalReserve
from gridproof.scenario.nodes import Map, Seq, Text
from gridproof.scenario.reader import Reader, Reported
from gridproof.scenario.systems.generation.resources import ResourcesSpec
from gridproof.scenario.tables.forms import DataInput
from gridproof.scenario.validation import validated
from gridproof.systems.generation.resources import Resources
from gridproof.wording import quoted


@dataclass(frozen=True)
class _Addition(DataInput):
    def _read(self, node: Text | Seq | Map, reader: Reader) -> Resources:
        if not isinstance(node, Map):
            raise reader.refuse(node.position, "this must be a mapping such as {units: [...]} or {storage: [...]}")
        spec = validated(ResourcesSpec, node, node.position, reader)
        if spec is None:
            raise Reported
        stamps = {(series.start, series.step_h) for _, series in spec.series() if series.start}
        addition = spec.resources(node, reader, only_in_service=False)
        if addition.out_of_service:  # That is how a register marks the plant that is yet to be built.
            reader.warn(
                f"{reader.subject}: the addition puts {quoted(addition.out_of_service)} into service, in spite of "
                "'in_service'. Take out with 'remove' what is not to be added, and confirm the rest with "
                "set: {in_service: true}."
            )
        return addition._replace(stamps=tuple(sorted(stamps, key=str)))

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return ResourcesSpec.model_json_schema()


class CapacityCreditOptions(CapacityCredit):
    addition: Annotated[Any, _Addition()]
    """What is added: `units`, `storage`, `load_shifting` or `interruptible_load`, with their series."""


class OptimalReserveOptions(OptimalReserve):
    addition: Annotated[Any, _Addition()] | None = None
    """`units` with one row: the kind of unit to add. Without it, capacity that never fails is added."""
