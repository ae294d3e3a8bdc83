"""At what damage each further spare begins to pay."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.supply_chain.design_tables import design_columns
from gridproof.methods.supply_chain.designs import Designs
from gridproof.methods.supply_chain.problem import ROUNDING, Problem
from gridproof.numerics.arrays import Floats
from gridproof.results.exhibits import Column, Table

_ROWS_PRINTED = 8


def break_even_tables(problem: Problem, feasible: Designs) -> Iterator[Table]:
    """Each design's annual cost is a straight line in either damage, so the optimum follows their lower envelope."""
    if problem.system.demand_kw is not None:
        yield _table(problem, feasible, "damage_per_kwh", "kWh", problem.unserved_kwh_per_yr(feasible))
    if problem.system.has_rates:
        slopes = problem.interruptions_per_yr(feasible)
        yield _table(problem, feasible, "damage_per_interruption", "interruption", slopes)


def lower_envelope(intercepts: Floats, slopes: Floats) -> tuple[list[float], list[int]]:
    """From x = 0 on: where each line becomes the lowest, and which it is."""
    starts: list[float] = []
    lines: list[int] = []
    flatter, x = np.arange(len(slopes)), 0.0
    while True:
        heights = intercepts[flatter] + x * slopes[flatter]
        lowest = flatter[heights <= heights.min() * (1 + ROUNDING)]
        line = int(lowest[slopes[lowest].argmin()])
        starts.append(x)
        lines.append(line)
        flatter = flatter[slopes[flatter] < slopes[line] * (1 - ROUNDING)]
        if not len(flatter):
            return starts, lines
        x = float(((intercepts[flatter] - intercepts[line]) / (slopes[line] - slopes[flatter])).min())


def _table(problem: Problem, feasible: Designs, key: str, unit: str, slopes: Floats) -> Table:
    starts, lines = lower_envelope(problem.but(**{key: 0.0}).annual_cost(feasible), slopes)
    damage = getattr(problem.options, key)
    now = int(np.searchsorted(starts, damage, "right")) - 1
    first = max(min(now - _ROWS_PRINTED // 2, len(lines) - _ROWS_PRINTED), 0)
    return Table(
        f"break-even-per-{unit.lower()}",
        f"The cheapest design as the damage per {unit} rises",
        [Column("From a damage of", [*starts], f"money/{unit}"), *design_columns(problem, feasible.take(lines))],
        f"The study's damage is {damage:.9g} per {unit}. All other prices and limits stay as they are.",
        list(range(first, min(first + _ROWS_PRINTED, len(lines)))),
    )
