"""Runs an algorithm in each situation, and mixes what it finds by their probabilities."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from gridproof.methods.contract import Context, holds_interpreter
from gridproof.methods.network.probabilistic_flow import linear, points
from gridproof.methods.network.probabilistic_flow.answer import Answer
from gridproof.methods.network.probabilistic_flow.options import LINEAR, ProbabilisticFlow
from gridproof.methods.network.probabilistic_flow.outputs import Outputs
from gridproof.methods.network.probabilistic_flow.second_order import second_order
from gridproof.methods.network.probabilistic_flow.situations import (
    Finding,
    Situation,
    at_least,
    at_level,
    outage_causes,
    plan,
    split_probability,
)
from gridproof.methods.network.probabilistic_flow.solver import Solver
from gridproof.methods.network.solvers.ac import NoConvergence
from gridproof.numerics.arrays import Floats
from gridproof.numerics.impulses import Term
from gridproof.numerics.marginals import GramCharlier, Mixed, quantiles
from gridproof.results.exhibits import Fact
from gridproof.results.result import Estimate
from gridproof.wording import counted, listed

_SITUATIONS_PER_BLOCK = 20


def mixed(outputs: Outputs, context: Context) -> Answer:
    system, options = outputs.system, outputs.options
    planned = plan(system, options)
    assert planned is not None
    situations, findings = planned.situations, list[Finding | None]()
    blocks = [situations[at : at + _SITUATIONS_PER_BLOCK] for at in range(0, len(situations), _SITUATIONS_PER_BLOCK)]
    for more in context.map(find_in_block, outputs, blocks):
        findings += more
        context.progress(len(findings) / len(situations))
    shares = np.array([finding.unsolved if finding else 1.0 for finding in findings])
    probabilities, parts = np.array([each.probability for each in situations]), [each for each in findings if each]
    if not parts:
        raise NoConvergence("none of the listed states has a solution")
    solved = probabilities * (1 - shares)
    weights, likeliest = solved[[finding is not None for finding in findings]], situations[int(np.argmax(solved))]
    marginals = Mixed([finding.marginals for finding in parts], weights / weights.sum())
    beyond = (marginals.weights[:, None] * [finding.beyond(outputs.thresholds) for finding in parts]).sum(axis=0)
    return Answer(
        marginals=marginals,
        quantiles=_quantiles(outputs, marginals),
        beyond=beyond,
        solves=sum(finding.solves for finding in parts),
        of_system=[
            split_probability(system, outage_causes(system, options.outages), options.cutoff),
            _unsolved(options, float((probabilities * shares).sum()), planned.left_out),
        ],
        joint=[
            (Term(finding.joint[0].effects, weight * finding.joint[0].probability), finding.joint[1])
            for weight, finding in zip(marginals.weights, parts, strict=True)
            if finding.joint
        ],
        facts=[Fact("Probability of states not listed", float(f"{planned.left_out:.3g}"))] if planned.left_out else [],
        warnings=[
            *_warnings(parts, marginals, planned.left_out),
            *(linear.warnings(outputs, likeliest) if options.algorithm in LINEAR else ()),
        ],
    )


@holds_interpreter
def find_in_block(outputs: Outputs, situations: Sequence[Situation]) -> list[Finding | None]:
    """None for an outage state without a solution. With everything in service, only quadrature can count that."""
    solver, findings = Solver(outputs, outputs.options.algorithm == "point-estimate"), list[Finding | None]()
    for situation in situations:
        try:
            findings.append(_find(outputs, situation, solver))
        except NoConvergence as error:
            if situation.units_up.all() and situation.branches_in.all() and outputs.options.algorithm != "quadrature":
                raise at_level(outputs.system, situation.factor, error) from None
            findings.append(None)
    return findings


def _find(outputs: Outputs, situation: Situation, solver: Solver) -> Finding:
    algorithm = outputs.options.algorithm
    if algorithm in LINEAR:
        return linear.linearised(outputs, situation)
    if algorithm == "second-order":
        return second_order(outputs, situation)
    return (points.quadrature if algorithm == "quadrature" else points.point_estimate)(outputs, situation, solver)


def _unsolved(options: ProbabilisticFlow, probability: float, left_out: float) -> Estimate:
    estimate = at_least("unsolved_probability", probability, left_out)
    if options.algorithm == "quadrature":
        basis = "It is the weight of the points without a solution, and as rough as their grid." * (probability > 0)
    else:
        where = "one of its points" if options.algorithm == "point-estimate" else "its mean load"
        basis = f"An outage state counts as a whole if {where} has no solution. Other loads and winds are not tried."
    return replace(estimate, note=" ".join(filter(None, [estimate.note, basis])) or None)


def _quantiles(outputs: Outputs, marginals: Mixed) -> Floats:
    levels, only = np.array(list(outputs.options.statistics.values())), marginals.parts[0]
    found = quantiles(marginals, levels)
    if len(marginals.parts) == 1 and isinstance(only, linear.Completed) and isinstance(only.linear, GramCharlier):
        found[: len(only.linear.mean)] = np.sort(only.linear.cornish_fisher(levels), axis=1)
    return found


def _warnings(findings: list[Finding], marginals: Mixed, left_out: float) -> Iterator[str]:
    if left_out > 1e-3:
        yield f"Outage states with a probability of {left_out:.2g} in all are not listed; lower 'cutoff', or sample."
    if names := list(dict.fromkeys(name for finding in findings for name in finding.out_of_range)):
        yield (
            f"A point lies outside the physical range of {listed(names)}. It is solved as it is, since clipping it "
            "would spoil the moments."
        )
    if ids := list(dict.fromkeys(id for finding in findings for id in finding.misjudged)):
        yield (
            f"The apparent flow on {listed(ids)} is far from a sum of single effects, as when a flow turns round. Its "
            "mean and spread, its margin and TSAM are off; the scheme 2m+1 with 'added-cumulants' allows for that."
        )
    if negative := int(np.count_nonzero(marginals.variance < -1e-12)):
        yield f"The weighted sums give {counted(negative, 'output')} a negative variance; use 'added-cumulants'."
