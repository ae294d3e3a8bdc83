"""Runs an algorithm in each situation, and mixes what it finds by their probabilities."""

from collections.abc import Sequence

import numpy as np

from gridproof.methods.contract import Context, holds_interpreter
from gridproof.methods.network.components import outage_causes
from gridproof.methods.network.probabilistic_flow import linear
from gridproof.methods.network.probabilistic_flow.distributions import FlowDistributions, ListingRecord
from gridproof.methods.network.probabilistic_flow.options import LINEAR
from gridproof.methods.network.probabilistic_flow.outputs import FlowOutputs
from gridproof.methods.network.probabilistic_flow.point_estimate import point_estimate
from gridproof.methods.network.probabilistic_flow.quadrature import quadrature
from gridproof.methods.network.probabilistic_flow.second_order import second_order
from gridproof.methods.network.probabilistic_flow.situations import (
    Situation,
    SituationDistributions,
    at_level,
    plan,
    split_probability,
)
from gridproof.methods.network.probabilistic_flow.solver import BatchSolver
from gridproof.methods.network.solvers.ac import NoConvergence
from gridproof.numerics.arrays import Floats
from gridproof.numerics.impulses import Term
from gridproof.numerics.marginals import GramCharlier, Mixed, quantiles

_SITUATIONS_PER_BLOCK = 20
"""The situations that a worker takes at a time: enough to outweigh the cost of sending it the network."""


def mixed(outputs: FlowOutputs, context: Context) -> FlowDistributions:
    """The distributions of all listed situations, each weighted by the probability of its part that has a solution."""
    system, options = outputs.system, outputs.options
    planned = plan(system, options)
    assert planned is not None
    findings = _find_in_all(outputs, planned.situations, context)
    parts = [finding for finding in findings if finding]
    if not parts:
        raise NoConvergence("none of the listed states has a solution")
    probabilities = np.array([situation.probability for situation in planned.situations])
    unsolved_shares = np.array([finding.unsolved if finding else 1.0 for finding in findings])
    solved = probabilities * (1 - unsolved_shares)
    weights = solved[[finding is not None for finding in findings]]
    marginals = Mixed([finding.marginals for finding in parts], weights / weights.sum())
    beyond = np.array([finding.beyond(outputs.thresholds) for finding in parts])
    return FlowDistributions(
        marginals=marginals,
        quantiles=_quantiles(outputs, marginals),
        beyond=(marginals.weights[:, None] * beyond).sum(axis=0),
        solves=sum(finding.solves for finding in parts),
        joint=[
            (Term(finding.joint[0].effects, weight * finding.joint[0].probability), finding.joint[1])
            for weight, finding in zip(marginals.weights, parts, strict=True)
            if finding.joint
        ],
        record=ListingRecord(
            left_out=planned.left_out,
            unsolved=float((probabilities * unsolved_shares).sum()),
            split=split_probability(system, outage_causes(system, options.outages), options.cutoff),
            likeliest=planned.situations[int(np.argmax(solved))],
            out_of_range=list(dict.fromkeys(name for finding in parts for name in finding.out_of_range)),
            misjudged=list(dict.fromkeys(id for finding in parts for id in finding.misjudged)),
        ),
    )


def _find_in_all(
    outputs: FlowOutputs, situations: list[Situation], context: Context
) -> list[SituationDistributions | None]:
    blocks = [situations[at : at + _SITUATIONS_PER_BLOCK] for at in range(0, len(situations), _SITUATIONS_PER_BLOCK)]
    findings: list[SituationDistributions | None] = []
    for more in context.map(find_in_block, outputs, blocks):
        findings += more
        context.progress(len(findings) / len(situations))
    return findings


@holds_interpreter
def find_in_block(outputs: FlowOutputs, situations: Sequence[Situation]) -> list[SituationDistributions | None]:
    """The distributions in each situation, or None for an outage state that has no solution.

    If the intact network has none the study stops, except under quadrature, which counts such states.
    """
    solver = BatchSolver(outputs, with_ends=outputs.options.algorithm == "point-estimate")
    findings: list[SituationDistributions | None] = []
    for situation in situations:
        try:
            findings.append(_find(outputs, situation, solver))
        except NoConvergence as error:
            if situation.units_up.all() and situation.branches_in.all() and outputs.options.algorithm != "quadrature":
                raise at_level(outputs.system, situation.factor, error) from None
            findings.append(None)
    return findings


def _find(outputs: FlowOutputs, situation: Situation, solver: BatchSolver) -> SituationDistributions:
    algorithm = outputs.options.algorithm
    if algorithm in LINEAR:
        return linear.linearised(outputs, situation)
    if algorithm == "second-order":
        return second_order(outputs, situation)
    if algorithm == "quadrature":
        return quadrature(outputs, situation, solver)
    return point_estimate(outputs, situation, solver)


def _quantiles(outputs: FlowOutputs, marginals: Mixed) -> Floats:
    """The percentiles of each output. Those of a single Gram-Charlier series are Cornish and Fisher's."""
    levels, only = np.array(list(outputs.options.statistics.values())), marginals.parts[0]
    found = quantiles(marginals, levels)
    if (
        len(marginals.parts) == 1
        and isinstance(only, linear.LinearisedMarginals)
        and isinstance(only.linear, GramCharlier)
    ):
        found[: len(only.linear.mean)] = np.sort(only.linear.cornish_fisher(levels), axis=1)
    return found
