"""The field `in_service`, by which a row of units, ties or other resources is left out."""

import re
from typing import TYPE_CHECKING, Any

import numpy as np

from gridproof.numerics.arrays import Flags
from gridproof.scenario.tables.fields import Field

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import Table

_DATE = re.compile(r"\b(18|19|20|21)\d\d|\d+[-./]\w+[-./]\d+")


class _FlagOrDate(Field):
    """A flag, read as text since registers of plant often have the date of commissioning under this header."""

    def json_schema(self) -> dict[str, Any]:
        return Field(self.name, "flag", self.help).json_schema()


IN_SERVICE = _FlagOrDate("in_service", "text", "`false` leaves the row out; `true` by default.")


def in_service(table: "Table") -> Flags:
    """By row. A column of a file that holds only dates is not this field."""
    cells, serving = table.texts("in_service"), table.flags("in_service", True)
    is_flag = serving == table.flags("in_service", False)
    others = np.flatnonzero(table.given("in_service") & ~is_flag).tolist()
    if others and "in_service" in table.headers and all(_DATE.search(cells[row]) for row in others):
        table.warn(
            f"the dates in the column '{table.headers['in_service']}' are not used, so those rows count as in service. "
            "Leave out with 'remove' or 'where' any that are not."
        )
    else:
        table.complain(others, "in_service", lambda row: f"cannot be '{cells[row]}'; expected 'true' or 'false'")
    return serving
