"""Tables and series as fields of a model: the forms they may be written in, and their JSON Schema."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler, ValidationInfo
from pydantic_core import CoreSchema, core_schema

from gridproof.errors import Position
from gridproof.scenario.nodes import Map, Node, Seq, Text, sequence
from gridproof.scenario.reader import Reader
from gridproof.scenario.tables.fields import Field, Layout
from gridproof.scenario.tables.source import SeriesSource, TableSource

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable


def empty_table(layout: Layout, position: Position, reader: Reader) -> "InputTable":
    """A table without rows, which stands in for one that the scenario leaves out."""
    from gridproof.scenario.tables.reading import read_table

    return read_table(sequence([], position), layout, reader)


class DataInput:
    """The annotation of a key that holds data, such as a table or a series.

    The data are read while the model around them is validated, so that all problems come to light in one pass. The
    readers are imported on demand, since polars is slow to load.
    """

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(self._validate)

    def _validate(self, node: Node, info: ValidationInfo) -> Any:
        if node is None:
            raise ValueError(f"'{info.field_name}' has no value")
        assert isinstance(info.context, Reader)
        complaints = info.context.complaints
        value = self._read(node, info.context)
        info.context.give_up_if_more_than(complaints)
        return value

    def _read(self, node: Text | Seq | Map, reader: Reader) -> Any:
        raise NotImplementedError


@dataclass(frozen=True)
class TableOf(DataInput):
    """`Annotated[T, TableOf(layout, convert)]` is a table that `convert` turns into a T."""

    layout: Layout
    convert: Callable[["InputTable"], Any] = lambda table: table

    def _read(self, node: Text | Seq | Map, reader: Reader) -> Any:
        from gridproof.scenario.tables.reading import read_table

        return self.convert(read_table(node, self.layout, reader))

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        fields = {name: field.json_schema() for name, field in self.layout.fields.items()}
        row = {"type": "object", "properties": fields, "additionalProperties": False}
        source = TableSource.model_json_schema()
        refined: dict[str, dict[str, Any]] = {
            "rows": {"type": "array", "items": {"type": "object", "properties": fields}},
            "add": {"type": "array", "items": row},
            "set": row,
            "change": {"type": "object", "additionalProperties": row},
            "columns": {**source["properties"]["columns"], "propertyNames": {"enum": list(fields)}},
        }
        for key, details in refined.items():
            source["properties"][key] = {**details, "description": source["properties"][key]["description"]}
        return {"anyOf": [{"type": "string"}, {"type": "array", "items": row}, source]}


@dataclass(frozen=True)
class SeriesOf(DataInput):
    """`Annotated[Floats, SeriesOf(field)]` is a series of that field's values."""

    field: Field

    def _read(self, node: Text | Seq | Map, reader: Reader) -> Any:
        from gridproof.scenario.tables.reading import read_series

        return read_series(node, self.field, reader)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {"anyOf": [{"type": "array", "items": {"type": "number"}}, SeriesSource.model_json_schema()]}
