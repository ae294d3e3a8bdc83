"""At what damage each further spare begins to pay."""

import numpy as np

from gridproof.methods.supply_chain.designs import Designs
from gridproof.methods.supply_chain.problem import ROUNDING, AllocationProblem
from gridproof.numerics.arrays import Floats


def break_even(problem: AllocationProblem, feasible: Designs, key: str, slopes: Floats) -> tuple[list[float], Designs]:
    """The damages at which the cheapest design changes, and the design that is cheapest from each of them on.

    `key` is the option that holds the damage. The annual cost of each design is a straight line in that damage, with
    one of the `slopes`, so the optimum follows the lower envelope of the lines.
    """
    starts, lines = lower_envelope(problem.but(**{key: 0.0}).annual_cost(feasible), slopes)
    return starts, feasible.take(lines)


def lower_envelope(intercepts: Floats, slopes: Floats) -> tuple[list[float], list[int]]:
    """The values of x, from 0 on, at which another line becomes the lowest, and the place of that line."""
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
