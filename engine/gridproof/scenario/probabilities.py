"""Probabilities in a table that must add up to 1."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from gridproof.numerics.arrays import Floats

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_MOST_ROUNDING = 1.001e-3
"""A sum of 0.999, as of three times 0.333, is still taken for rounding."""


def read_probabilities(table: "InputTable", rows: Sequence[int], of: str) -> Floats:
    """The probabilities of the given rows, scaled to add up to 1. A lone row needs none."""
    probability = table.numbers("probability", 1.0 if len(rows) == 1 else 0.0)[rows]
    total, missing = float(probability.sum()), [row for row in rows if not table.given("probability")[row]]
    if len(rows) > 1 and missing:
        table.complain([row for row in missing if table.sound[row]], "probability", "a value is needed")
    elif abs(total - 1) > _MOST_ROUNDING and table.sound[rows].all():
        table.complain(rows[:1], "probability", f"the probabilities of {of} add up to {total:.6g}, not 1")
    elif abs(total - 1) > 1e-9:
        table.warn(f"the probabilities of {of} add up to {total:.9g}, and were scaled to 1.")
    return probability / (total or 1.0)
