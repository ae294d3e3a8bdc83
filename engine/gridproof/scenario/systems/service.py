"""The field `in_service`, by which a row is left out. It means the same in generation systems and in networks."""

import re
from typing import TYPE_CHECKING, Any

import numpy as np

from gridproof.numerics.arrays import Flags
from gridproof.scenario.tables.fields import Field

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_DATE = re.compile(r"\b(18|19|20|21)\d\d|\d+[-./]\w+[-./]\d+")


class _FlagOrDate(Field):
    """A flag, read as text since registers of plant often have the date of commissioning under this header."""

    def json_schema(self) -> dict[str, Any]:
        return Field(self.name, "flag", self.help).json_schema()


IN_SERVICE = _FlagOrDate("in_service", "text", "`false` leaves the row out; `true` by default.")


def in_service(table: "InputTable") -> Flags:
    """By row. A column of a file that holds only dates is not this field."""
    check_in_service(table)
    return table.flags("in_service", True)


def check_in_service(table: "InputTable") -> Flags:
    """Warns of dates and refuses other words. Gives the rows that say true or false."""
    cells = table.texts("in_service")
    is_flag: Flags = table.flags("in_service", True) == table.flags("in_service", False)
    others = np.flatnonzero(table.given("in_service") & ~is_flag).tolist()
    if others and "in_service" in table.headers and all(_DATE.search(cells[row]) for row in others):
        table.warn(
            f"the dates in the column '{table.headers['in_service']}' are not used, so they leave no row out. "
            "Use 'remove' or 'where' for any that are not in service."
        )
    else:
        table.complain(others, "in_service", lambda row: f"cannot be '{cells[row]}'; expected 'true' or 'false'")
    return is_flag
