"""The units that are out of service in the data. A case file often switches off those that its load does not need."""

from typing import TYPE_CHECKING

import numpy as np

from gridproof.scenario.nodes import Map, Node
from gridproof.scenario.systems.network.elements import natural
from gridproof.scenario.tables.layered import Layered

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_FIELD = "in_service"


def switched_off(given: Node, units: "InputTable") -> tuple[tuple[str, float], ...]:
    """The id and the MW of each such unit.

    `given` is the scenario's `units`. A unit that its `set` or `change` switches off is meant to be off, and is not
    listed.
    """
    steps = [given, *given.overlays] if isinstance(given, Layered) else [given]
    meant: set[str] = set()
    for step in (step for step in steps if isinstance(step, Map)):
        if _switches(step.get("set")):
            return ()
        if isinstance(changes := step.get("change"), Map):
            meant |= {str(id) for id, values in changes.items() if _switches(values)}
    ids, capacity_mw = units.texts("id"), units.numbers("capacity_mw") * units.numbers("count", 1)
    off = np.flatnonzero(~units.flags(_FIELD, True) & (capacity_mw > 0)).tolist()
    found = [(ids[row], float(capacity_mw[row])) for row in off if ids[row] not in meant]
    return tuple(sorted(found, key=lambda unit: natural(unit[0])))


def _switches(values: Node) -> bool:
    return isinstance(values, Map) and _FIELD in values
