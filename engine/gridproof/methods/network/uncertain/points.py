"""The algorithms that solve chosen points: point estimates (Hong, 1998) and quadrature.

Their moments come from the points. Their tails come from sampling a cheap surrogate through the same points.
"""

import math
from functools import reduce

import numpy as np

from gridproof.methods.network.flow.ac import NoConvergence
from gridproof.methods.network.uncertain.inputs import Inputs, axes
from gridproof.methods.network.uncertain.outputs import Cases, Outputs, Solver
from gridproof.methods.network.uncertain.situations import Finding, Situation
from gridproof.numerics.arrays import Floats
from gridproof.numerics.marginals import Empirical
from gridproof.numerics.point_estimates import Scheme
from gridproof.wording import listed


def point_estimate(outputs: Outputs, situation: Situation, solver: Solver) -> Finding:
    options, inputs = outputs.options, situation.inputs(outputs.system)
    basis = axes(inputs, options.points_on)
    scheme = Scheme.of(basis.skewness, basis.kurtosis, options.scheme == "2m+1" or not len(basis.skewness))
    points = basis.to_inputs(scheme.points())
    values, solves = _solved(solver, situation, inputs, points)
    mean, variance = scheme.moments(values, options.variance == "added-cumulants")
    constant, slopes, squares = scheme.parabolas(values)

    def surrogate(rows: slice) -> Floats:
        return outputs.possible(
            rows, constant[rows, None] + slopes[rows] @ basis.sample + squares[rows] @ basis.sample**2
        )

    return Finding(Empirical.sketched(mean, variance, surrogate), solves, inputs.out_of_range(points))


def quadrature(outputs: Outputs, situation: Situation, solver: Solver) -> Finding:
    """On the full grid of every input's nodes."""
    from scipy.interpolate import RegularGridInterpolator

    inputs = situation.inputs(outputs.system)
    cases = [_distinct(*each) for each in inputs.cases(outputs.options.nodes)]
    weights = reduce(np.multiply.outer, [each for _, each in cases], np.ones(1)).ravel()
    points = np.reshape(np.meshgrid(*(nodes for nodes, _ in cases), indexing="ij"), (len(cases), len(weights)))
    values, solves = _solved(solver, situation, inputs, points)
    mean = values[:, 0] + ((values - values[:, :1]) * weights).sum(axis=1)
    varying = [at for at, (nodes, _) in enumerate(cases) if len(nodes) > 1]
    grid, sample = [cases[at][0] for at in varying], inputs.from_scores(inputs.even_scores())[varying].T

    def surrogate(rows: slice) -> Floats:
        if not grid:
            return values[rows]
        table = values[rows].T.reshape(*map(len, grid), -1)
        return outputs.possible(
            rows, RegularGridInterpolator(grid, table, bounds_error=False, fill_value=None)(sample).T
        )

    marginals = Empirical.sketched(mean, ((values - mean[:, None]) ** 2 * weights).sum(axis=1), surrogate)
    # Interpolation leaves a limit at once beside a node that is at it, and so would count too little.
    at_limits = (outputs.beyond(values) * weights).sum(axis=1) if outputs.options.is_optimal else None
    return Finding(marginals, solves, at_limits=at_limits)


def grid_size(inputs: Inputs, nodes: int) -> int:
    return math.prod(len(_distinct(*each)[0]) for each in inputs.cases(nodes))


def _distinct(values: Floats, probability: Floats) -> tuple[Floats, Floats]:
    nodes, place = np.unique(values, return_inverse=True)
    return nodes, np.bincount(place, probability).astype(np.float64)


def _solved(solver: Solver, situation: Situation, inputs: Inputs, points: Floats) -> tuple[Floats, int]:
    """Without any one of its points there is no estimate."""
    count, before = points.shape[1], solver.solves
    cases = Cases(
        np.full(count, situation.factor), inputs.at_buses(points), np.tile(situation.units_up[:, None], count)
    )
    values, solved = solver.solve(situation.branches_in, cases)
    if not solved.all():
        point, usual = points[:, np.argmin(solved)], np.median(points, axis=1)
        moved = [
            f"{name} feeding in {point[at]:+.4g} MW" for at, name in enumerate(inputs.names) if point[at] != usual[at]
        ]
        raise NoConvergence(
            f"the point with {listed(moved, 3) or 'every input at its mean'} has no solution, so there is no estimate; "
            "the algorithm 'sampling' counts such states"
        )
    return values, solver.solves - before
