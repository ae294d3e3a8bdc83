"""The algorithms that solve chosen points: point estimates (Hong, 1998) and quadrature.

Their moments come from the points. Their tails come from sampling a cheap surrogate through the same points.
"""

import math
from dataclasses import replace
from functools import reduce

import numpy as np

from gridproof.methods.network.probabilistic_flow.inputs import Inputs, axes
from gridproof.methods.network.probabilistic_flow.outputs import Outputs
from gridproof.methods.network.probabilistic_flow.situations import Finding, Situation
from gridproof.methods.network.probabilistic_flow.solver import Cases, Solver
from gridproof.methods.network.probabilistic_flow.surrogate import Parabolas, sketch
from gridproof.methods.network.solvers import margins
from gridproof.methods.network.solvers.ac import NoConvergence
from gridproof.methods.network.solvers.operation import roles
from gridproof.numerics.arrays import Flags, Floats
from gridproof.numerics.marginals import Empirical, evenly_spaced
from gridproof.numerics.point_estimates import Scheme
from gridproof.wording import listed

_MISJUDGED = 0.1
"""The share of a standard deviation by which the points may miss the moments of an apparent flow."""
_ROWS_AT_ONCE = 200


def point_estimate(outputs: Outputs, situation: Situation, solver: Solver) -> Finding:
    options, inputs, before = outputs.options, situation.inputs(outputs.system), solver.solves
    basis = axes(inputs, options.points_on)
    scheme = Scheme.of(basis.skewness, basis.kurtosis, options.scheme == "2m+1" or not len(basis.skewness))
    points = basis.to_inputs(scheme.points())
    values, solved = solve_at(points, inputs, situation, solver)
    if not solved.all():
        raise NoConvergence(_failure(inputs, points, int(np.argmin(solved))))
    own, apparent = values[: len(outputs)], outputs.rows["apparent_flow"]
    mean, variance = scheme.moments(own, options.adds_cumulants)
    held = (np.count_nonzero(outputs.beyond(own), axis=1) > 0)[apparent] & outputs.is_held[apparent]
    tails = sketch(outputs, Parabolas(*scheme.parabolas(values)), basis.sample, situation.branches_in, held)
    found = replace(tails, mean=mean, variance=variance)
    misjudged = _disagree(found, tails)[apparent] & ~held
    if options.adds_cumulants and misjudged.any():
        found, misjudged = _mended(outputs, found, tails, misjudged, situation.branches_in), misjudged & False
    return Finding(
        found,
        solver.solves - before,
        out_of_range=inputs.out_of_range(basis.to_variables(scheme.points()), options.points_on == "speed"),
        misjudged=outputs.system.branches.named(misjudged),
    )


def _disagree(found: Empirical, tails: Empirical) -> Flags:
    sd = np.sqrt(tails.variance)
    gap = np.maximum(np.abs(found.mean - tails.mean), np.abs(np.sqrt(np.abs(found.variance)) - sd))
    return np.asarray(gap > _MISJUDGED * sd + 1e-3)


def _mended(outputs: Outputs, found: Empirical, tails: Empirical, branches: Flags, branches_in: Flags) -> Empirical:
    """With the surrogate's moments for the apparent flows of these branches, and for TSAM."""
    system, apparent, margin = outputs.system, outputs.rows["apparent_flow"], outputs.rows["TSAM"]
    taken = np.zeros(len(outputs), bool)
    taken[apparent], taken[margin] = branches, True
    mean, variance = np.where(taken, tails.mean, found.mean), np.where(taken, tails.variance, found.variance)
    live = branches_in & roles(system).energised[system.branches.start]
    mean[margin] = margins.available_margin(system, mean[apparent, None], live)
    return replace(found, mean=mean, variance=variance)


def _failure(inputs: Inputs, points: Floats, failed: int) -> str:
    point, usual = points[:, failed], np.median(points, axis=1)
    moved = [
        f"{name} {inputs.describe(at, point[at])}" for at, name in enumerate(inputs.names) if point[at] != usual[at]
    ]
    return (
        f"the point with {listed(moved, 3) or 'every input at its mean'} has no solution, so there is no estimate; "
        "the algorithms 'quadrature' and 'sampling' count such states"
    )


def quadrature(outputs: Outputs, situation: Situation, solver: Solver) -> Finding:
    """On the full grid of every input's nodes. Points without a solution count with their weights."""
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
    return Finding(marginals, solver.solves - before, at_limits=at_limits, unsolved=float(weights[~solved].sum()))


def _interpolated(outputs: Outputs, inputs: Inputs, points: Floats, values: Floats, solved: Flags) -> Floats:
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


def full_grid(inputs: Inputs, nodes: int) -> tuple[Floats, Floats]:
    """The points, one per column, and their weights."""
    cases = [_distinct(*each) for each in inputs.cases(nodes)]
    weights = reduce(np.multiply.outer, [each for _, each in cases], np.ones(1)).ravel()
    return np.reshape(np.meshgrid(*(own for own, _ in cases), indexing="ij"), (len(cases), len(weights))), weights


def grid_size(inputs: Inputs, nodes: int) -> int:
    return math.prod(len(_distinct(*each)[0]) for each in inputs.cases(nodes))


def _distinct(values: Floats, probability: Floats) -> tuple[Floats, Floats]:
    nodes, place = np.unique(values, return_inverse=True)
    return nodes, np.bincount(place, probability).astype(np.float64)


def solve_at(points: Floats, inputs: Inputs, situation: Situation, solver: Solver) -> tuple[Floats, Flags]:
    count = points.shape[1]
    factors, units_up = np.full(count, situation.factor), np.tile(situation.units_up[:, None], count)
    return solver.solve(situation.branches_in, Cases(factors, inputs.at_buses(points), units_up))
