"""Quadrature: a power flow at every node of a full grid of the inputs.

The moments are weighted sums over the nodes. The tails come from a sample that is interpolated between them.
"""

import math
from functools import reduce

import numpy as np

from gridproof.methods.network.probabilistic_flow.inputs import RandomInputs
from gridproof.methods.network.probabilistic_flow.outputs import FlowOutputs
from gridproof.methods.network.probabilistic_flow.situations import Situation, SituationDistributions
from gridproof.methods.network.probabilistic_flow.solver import BatchSolver, solve_at
from gridproof.methods.network.solvers.ac import NoConvergence
from gridproof.numerics.arrays import Flags, Floats
from gridproof.numerics.marginals import Empirical, evenly_spaced

_ROWS_AT_ONCE = 200
"""The outputs that are interpolated together, which bounds the memory that the sample takes."""


def quadrature(outputs: FlowOutputs, situation: Situation, solver: BatchSolver) -> SituationDistributions:
    """The distributions in one situation. The weight of the nodes without a solution is reported as unsolved."""
    inputs, before = situation.inputs(outputs.system), solver.solves
    points, weights = full_grid(inputs, outputs.options.nodes)
    values, solved = solve_at(points, inputs, situation, solver)
    if not weights[solved].sum() > 0:
        raise NoConvergence("no point of the grid has a solution")
    shares, origin = weights * solved / weights[solved].sum(), values[:, np.argmax(solved)]
    mean = origin + ((values - origin[:, None]) * shares).sum(axis=1)
    variance = ((values - mean[:, None]) ** 2 * shares).sum(axis=1)
    marginals = Empirical(mean, variance, _interpolated(outputs, inputs, points, values, solved))
    # Interpolation leaves a limit at once beside a node that is at it, and so would count too little.
    at_limits = np.where(outputs.is_held, (outputs.beyond(values) * shares).sum(axis=1), np.nan)
    return SituationDistributions(
        marginals, solver.solves - before, at_limits=at_limits, unsolved=float(weights[~solved].sum())
    )


def _interpolated(outputs: FlowOutputs, inputs: RandomInputs, points: Floats, values: Floats, solved: Flags) -> Floats:
    """Quantiles of a sample that is interpolated between the solved points, where those are the nearest."""
    from scipy.interpolate import RegularGridInterpolator

    varying = np.flatnonzero(np.ptp(points, axis=1))
    grid, sample = [np.unique(points[at]) for at in varying], inputs.from_scores(inputs.even_scores())[varying].T

    def between(table: Floats, places: Floats) -> Floats:
        table = table.T.reshape(*map(len, grid), -1)
        return np.asarray(RegularGridInterpolator(grid, table, bounds_error=False, fill_value=None)(places).T)

    cover = between(solved[None].astype(np.float64), sample)[0] if grid else np.zeros(1)
    if not (near := cover > 0.5).any():
        return evenly_spaced(values[:, solved])
    parts = [slice(first, first + _ROWS_AT_ONCE) for first in range(0, len(values), _ROWS_AT_ONCE)]
    return np.vstack(
        [
            evenly_spaced(outputs.possible(rows, between(values[rows] * solved, sample[near]) / cover[near]))
            for rows in parts
        ]
    )


def full_grid(inputs: RandomInputs, nodes: int) -> tuple[Floats, Floats]:
    """The points, one per column, and their weights."""
    cases = [_distinct(*each) for each in inputs.cases(nodes)]
    weights = reduce(np.multiply.outer, [each for _, each in cases], np.ones(1)).ravel()
    return np.reshape(np.meshgrid(*(own for own, _ in cases), indexing="ij"), (len(cases), len(weights))), weights


def grid_size(inputs: RandomInputs, nodes: int) -> int:
    return math.prod(len(_distinct(*each)[0]) for each in inputs.cases(nodes))


def _distinct(values: Floats, probability: Floats) -> tuple[Floats, Floats]:
    """The distinct values, each with the sum of its probabilities."""
    nodes, place = np.unique(values, return_inverse=True)
    return nodes, np.bincount(place, probability).astype(np.float64)
