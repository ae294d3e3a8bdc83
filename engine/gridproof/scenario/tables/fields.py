"""What a kind of table holds."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal

LARGEST = 1e15
"""The largest number that a cell may hold. Whole numbers are still exact in double precision there."""
MOST_COMPLAINTS = 20
"""How many rows with one fault are reported, so that a faulty column does not flood the screen."""


@dataclass(frozen=True)
class Field:
    name: str
    kind: Literal["text", "number", "whole", "share", "flag", "moment", "time"] = "number"
    """A `share` lies between 0 and 1, and may be written in per cent. A `moment` is a date, with or without a time."""
    help: str = ""
    required: bool = False
    positive: bool = False
    least: float = 0.0
    most: float = LARGEST
    choices: tuple[str, ...] = ()
    quantity: str | None = None
    """Fields that share this are alternative ways of giving one thing."""
    unit_s: float | None = None
    """The seconds in its unit, for a duration that may also be written as hours:minutes:seconds."""

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("number", "whole", "share")

    def json_schema(self) -> dict[str, Any]:
        schema: dict[str, Any] = {"description": self.help}
        if self.choices:
            return {**schema, "enum": [*self.choices, None]}
        if not self.is_numeric:
            return {**schema, "type": ["boolean", "null"] if self.kind == "flag" else ["string", "number", "null"]}
        return {
            **schema,
            "type": ["integer" if self.kind == "whole" else "number", "null"],
            "exclusiveMinimum" if self.positive else "minimum": self.least,
            "maximum": 1 if self.kind == "share" else self.most,
        }


class Layout:
    def __init__(
        self,
        name: str,
        fields: Iterable[Field],
        may_be_empty: bool = False,
        ordered: bool = False,
        records: bool = False,
        named_by: tuple[str, ...] = (),
        is_series: bool = False,
        takes_time: bool = False,
    ) -> None:
        """In an `ordered` table the place of a row has a meaning, so that an empty line may be a gap.

        A table of `records` holds complaints about cells back, in `InputTable.faults`, and keeps the file's other
        columns. A row without an id takes one from its fields `named_by`. A series that `takes_time` could be given
        time stamps.
        """
        self.name, self.may_be_empty, self.ordered, self.records = name, may_be_empty, ordered, records
        self.named_by, self.is_series, self.takes_time = named_by, is_series, takes_time
        self.fields = {field.name: field for field in fields}

    def alternatives(self, name: str) -> list[str]:
        """The other fields that give the same quantity."""
        quantity = self.fields[name].quantity
        return [
            other.name
            for other in self.fields.values()
            if quantity and other.quantity == quantity and other.name != name
        ]


def identifier(required: bool = True) -> Field:
    return Field("id", "text", "The name of the row, different from all others.", required=required)
