"""Point estimates (Hong, 1998): power flows at two points of each input, and perhaps one at the means.

The moments come from the points. The tails come from sampling parabolas through the same points.
"""

from dataclasses import replace

import numpy as np

from gridproof.methods.network.probabilistic_flow.inputs import axes
from gridproof.methods.network.probabilistic_flow.objections import unsolved_point
from gridproof.methods.network.probabilistic_flow.outputs import FlowOutputs
from gridproof.methods.network.probabilistic_flow.situations import Situation, SituationDistributions
from gridproof.methods.network.probabilistic_flow.solver import BatchSolver, solve_at
from gridproof.methods.network.probabilistic_flow.surrogate import Parabolas, sketch
from gridproof.methods.network.solvers import margins
from gridproof.methods.network.solvers.ac import NoConvergence
from gridproof.methods.network.solvers.operation import roles
from gridproof.numerics.arrays import Flags
from gridproof.numerics.marginals import Empirical
from gridproof.numerics.point_estimates import PointScheme

_MISJUDGED = 0.1
"""The share of a standard deviation by which the points may miss the moments of an apparent flow."""
_NEGLIGIBLE_MVA = 1e-3
"""A smaller gap does not count, even on a branch whose flow hardly varies."""


def point_estimate(outputs: FlowOutputs, situation: Situation, solver: BatchSolver) -> SituationDistributions:
    """The distributions in one situation. If any point has no solution, there is no estimate."""
    options, inputs, before = outputs.options, situation.inputs(outputs.system), solver.solves
    basis = axes(inputs, options.points_on)
    scheme = PointScheme.of(basis.skewness, basis.kurtosis, options.scheme == "2m+1" or not len(basis.skewness))
    points = basis.to_inputs(scheme.points())
    values, solved = solve_at(points, inputs, situation, solver)
    if not solved.all():
        raise NoConvergence(unsolved_point(inputs, points, int(np.argmin(solved))))
    own, apparent = values[: len(outputs)], outputs.rows["apparent_flow"]
    mean, variance = scheme.moments(own, options.adds_cumulants)
    held = (np.count_nonzero(outputs.beyond(own), axis=1) > 0)[apparent] & outputs.is_held[apparent]
    tails = sketch(outputs, Parabolas(*scheme.parabolas(values)), basis.sample, situation.branches_in, held)
    found = replace(tails, mean=mean, variance=variance)
    misjudged = _disagree(found, tails)[apparent] & ~held
    if options.adds_cumulants and misjudged.any():
        found = _mended(outputs, found, tails, misjudged, situation.branches_in)
        misjudged = np.zeros_like(misjudged)
    return SituationDistributions(
        found,
        solver.solves - before,
        out_of_range=inputs.out_of_range(basis.to_variables(scheme.points()), options.points_on == "speed"),
        misjudged=outputs.system.branches.named(misjudged),
    )


def _disagree(found: Empirical, tails: Empirical) -> Flags:
    """The outputs whose moments from the points are far from those of the surrogate."""
    sd = np.sqrt(tails.variance)
    gap = np.maximum(np.abs(found.mean - tails.mean), np.abs(np.sqrt(np.abs(found.variance)) - sd))
    return np.asarray(gap > _MISJUDGED * sd + _NEGLIGIBLE_MVA)


def _mended(outputs: FlowOutputs, found: Empirical, tails: Empirical, branches: Flags, branches_in: Flags) -> Empirical:
    """Takes the surrogate's moments for the apparent flows of these branches, and for TSAM."""
    system, apparent, margin = outputs.system, outputs.rows["apparent_flow"], outputs.rows["TSAM"]
    taken = np.zeros(len(outputs), bool)
    taken[apparent], taken[margin] = branches, True
    mean, variance = np.where(taken, tails.mean, found.mean), np.where(taken, tails.variance, found.variance)
    live = branches_in & roles(system).energised[system.branches.start]
    mean[margin] = margins.available_margin(system, mean[apparent, None], live)
    return replace(found, mean=mean, variance=variance)
