"""How a `generation` system is written."""

from collections import Counter
from typing import TYPE_CHECKING, Annotated

import numpy as np
from pydantic import Field

from gridproof.scenario.loads import MOST_MW, LoadSpec
from gridproof.scenario.nodes import Map
from gridproof.scenario.outages import OUTAGE_FIELDS, read_outages
from gridproof.scenario.reader import Reader
from gridproof.scenario.system_types import SystemSpec
from gridproof.scenario.tables import fields
from gridproof.scenario.tables.forms import TableOf
from gridproof.systems.generation import GenerationSystem, Units
from gridproof.wording import grouped

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import Table

MOST_UNITS = 100_000

UNITS = fields.Layout(
    "units",
    [
        fields.identifier(required=False),
        fields.Field("capacity_mw", help="The capacity of one unit.", required=True, most=MOST_MW),
        fields.Field("count", "whole", "The number of equal, independent units; 1 by default.", most=MOST_UNITS),
        *OUTAGE_FIELDS,
    ],
)


def _units(table: "Table") -> Units:
    capacity_mw, count = table.numbers("capacity_mw", 0.0), table.numbers("count", 1).astype(np.int64)
    outages = read_outages(table)
    ids = table.texts("id")
    if not any(ids):
        ids = _ids_by_size(capacity_mw, [count, outages.unavailability, outages.failure_rate_per_h])
    order = np.array(sorted(range(len(ids)), key=ids.__getitem__))
    return Units(tuple(ids[row] for row in order), capacity_mw[order], count[order], outages.take(order))


def _ids_by_size(capacity_mw: np.ndarray, other_data: list[np.ndarray]) -> list[str]:
    """Names for rows that have none, which do not depend on the order of the rows."""
    ids, seen = [""] * len(capacity_mw), Counter[str]()
    for row in np.lexsort([*other_data, capacity_mw]):
        size = f"{capacity_mw[row]:.9g} MW"
        seen[size] += 1
        ids[row] = size if seen[size] == 1 else f"{size} #{seen[size]}"
    return ids


class GenerationSpec(SystemSpec):
    """Generating units and a load on one node."""

    units: Annotated[Units, TableOf(UNITS, _units)]
    """A table of units, or of groups of equal units."""
    load: LoadSpec
    """The demand over the period."""
    load_scale: Annotated[float, Field(ge=0, le=1e6)] = 1.0
    """A factor on the whole load."""

    def build(self, node: Map, reader: Reader) -> GenerationSystem:
        units, load = self.units, self.load.build()
        if units.count.sum() > MOST_UNITS or (units.count * units.capacity_mw).sum() > 10 * MOST_MW:
            limits = f"{grouped(MOST_UNITS)} units and {10 * MOST_MW:g} MW"
            reader.complain(
                node.key_position("units"), f"a system may have at most {limits}; are the capacities in MW?"
            )
        if self.load_scale == 0 and self.load.normal:
            reader.complain(node.value_position("load_scale"), "'load_scale' must be above 0 for a normal load")
        return GenerationSystem(units, load.scaled(self.load_scale), self.load_scale)


SPEC = GenerationSpec
