"""The plot of cost against reliability."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.supply_chain.designs import Designs
from gridproof.methods.supply_chain.problem import AllocationProblem
from gridproof.numerics.arrays import Floats, Ints
from gridproof.results.exhibits import Axis, Curve, Marker, Series
from gridproof.systems.outages import HOURS_PER_YEAR

_POINTS_PLOTTED = 150
_HEADROOM = 1.25
"""The line of the total cost is cut off at this multiple of the dearest equipment, or it would flatten the other."""


def trade_off_plots(problem: AllocationProblem, designs: Designs, chosen: Designs) -> Iterator[Curve]:
    """Cost against reliability, along the designs that no cheaper one beats. `chosen` may be empty."""
    yearly = problem.options.objective == "annual-cost"
    outlay = problem.equipment_cost if yearly else lambda some: some["investment"]

    def series(name: str, some: Designs, cost: Floats) -> Series:
        hours = problem.unavailability(some) * HOURS_PER_YEAR
        return Series(name, hours.tolist(), [*cost.tolist()], "points" if some is chosen else "line")

    front = designs.take(_front(outlay(designs), designs["risk"]))
    if len(front) < 2:
        return
    lines = [series("equipment" if yearly else "cheapest", front, outlay(front))]
    if yearly and any(damage.any() for damage in problem.damages(front).values()):
        total = problem.annual_cost(front)
        in_view = total <= _HEADROOM * max(float(outlay(front).max()), float(total.min()))
        lines.append(series("with damage", front.take(in_view), total[in_view]))
    if len(chosen) and chosen["risk"][0] > 0:
        lines.append(series("optimum", chosen, problem.annual_cost(chosen) if yearly else outlay(chosen)))
    most = problem.limits.get("min_G")
    yield Curve(
        "trade-off",
        "Cost against reliability",
        "Of the designs compared, the line joins those that no cheaper one beats. Further left is more reliable.",
        Axis("Time without supply", "h/yr", log=True),
        Axis("Annual cost", "money/yr") if yearly else Axis("Investment", "money"),
        lines,
        [Marker("Limit", most * HOURS_PER_YEAR)] if most else [],
    )


def _front(cost: Floats, risk: Floats) -> Ints:
    """The places of the Pareto front: the designs that are more reliable than all cheaper ones."""
    order = np.lexsort([risk, cost])
    order = order[risk[order] > 0]
    front = order[np.diff(np.minimum.accumulate(risk[order]), prepend=np.inf) < 0]
    return np.asarray(front[np.linspace(0, len(front) - 1, min(len(front), _POINTS_PLOTTED)).round().astype(int)])
