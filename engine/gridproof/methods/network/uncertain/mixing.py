"""Runs an algorithm in each situation, and mixes what it finds by their probabilities."""

from collections.abc import Iterator, Sequence

import numpy as np

from gridproof.methods.method import Context, holds_interpreter
from gridproof.methods.network.flow.ac import NoConvergence
from gridproof.methods.network.uncertain import expansions, points
from gridproof.methods.network.uncertain.answer import Answer
from gridproof.methods.network.uncertain.options import LINEAR
from gridproof.methods.network.uncertain.outputs import Outputs, Solver
from gridproof.methods.network.uncertain.situations import Finding, Situation, plan
from gridproof.numerics.arrays import Floats
from gridproof.numerics.impulses import Term
from gridproof.numerics.marginals import GramCharlier, Mixed, NormalMixture, quantiles
from gridproof.results.exhibits import Fact
from gridproof.results.result import Estimate, bounded, exact
from gridproof.wording import counted, listed

_SITUATIONS_PER_BLOCK = 20


def mixed(outputs: Outputs, context: Context) -> Answer:
    planned = plan(outputs.system, outputs.options)
    assert planned is not None
    situations, findings = planned.situations, list[Finding | None]()
    blocks = [situations[at : at + _SITUATIONS_PER_BLOCK] for at in range(0, len(situations), _SITUATIONS_PER_BLOCK)]
    for more in context.map(find_in_block, outputs, blocks):
        findings += more
        context.progress(len(findings) / len(situations))
    found = [(each.probability, finding) for each, finding in zip(situations, findings, strict=True) if finding]
    if not found:
        raise NoConvergence("none of the listed states has a solution")
    unsolved = sum(each.probability for each, finding in zip(situations, findings, strict=True) if not finding)
    weights, parts = np.array([probability for probability, _ in found]), [finding for _, finding in found]
    marginals = Mixed([finding.marginals for finding in parts], weights / weights.sum())
    beyond = (marginals.weights[:, None] * [finding.beyond(outputs.thresholds) for finding in parts]).sum(axis=0)
    return Answer(
        marginals=marginals,
        quantiles=_quantiles(outputs, marginals),
        beyond=beyond,
        solves=sum(finding.solves for finding in parts),
        of_system=[
            _at_least("split_probability", planned.split, planned.left_out),
            _at_least("unsolved_probability", unsolved, planned.left_out),
        ],
        joint=[
            (Term(finding.joint[0].effects, weight * finding.joint[0].probability), finding.joint[1])
            for weight, finding in zip(marginals.weights, parts, strict=True)
            if finding.joint
        ],
        facts=[Fact("Probability of states not listed", float(f"{planned.left_out:.3g}"))] if planned.left_out else [],
        warnings=list(_warnings(outputs, parts, marginals, planned.left_out)),
    )


@holds_interpreter
def find_in_block(outputs: Outputs, situations: Sequence[Situation]) -> list[Finding | None]:
    """None for an outage state without a solution. With everything in service that is an error."""
    solver, findings = Solver(outputs), list[Finding | None]()
    for situation in situations:
        try:
            findings.append(_find(outputs, situation, solver))
        except NoConvergence:
            if situation.units_up.all() and situation.branches_in.all():
                raise
            findings.append(None)
    return findings


def _find(outputs: Outputs, situation: Situation, solver: Solver) -> Finding:
    algorithm = outputs.options.algorithm
    if algorithm in LINEAR:
        return expansions.linearised(outputs, situation)
    if algorithm == "second-order":
        return expansions.second_order(outputs, situation)
    return (points.quadrature if algorithm == "quadrature" else points.point_estimate)(outputs, situation, solver)


def _at_least(index: str, probability: float, left_out: float) -> Estimate:
    if not left_out:
        return exact(index, probability)
    return bounded(
        index, probability, probability, probability + left_out, "The bounds allow for the states not listed."
    )


def _quantiles(outputs: Outputs, marginals: Mixed) -> Floats:
    levels = np.array(list(outputs.options.statistics.values()))
    found, series = quantiles(marginals, levels), getattr(marginals.parts[0], "expanded", None)
    if isinstance(series, GramCharlier) and len(marginals.parts) == 1:
        found[: len(series.mean)] = np.sort(series.cornish_fisher(levels), axis=1)
    return found


def _warnings(outputs: Outputs, findings: list[Finding], marginals: Mixed, left_out: float) -> Iterator[str]:
    flows, likeliest = (
        outputs.rows["flow"],
        getattr(marginals.parts[int(np.argmax(marginals.weights))], "expanded", None),
    )
    if left_out > 1e-3:
        yield f"Outage states with a probability of {left_out:.2g} in all are not listed; lower 'cutoff', or sample."
    if names := list(dict.fromkeys(name for finding in findings for name in finding.out_of_range)):
        yield (
            f"A point lies outside the physical range of {listed(names)}. It is solved as it is, since clipping it "
            "would spoil the moments."
        )
    if negative := int(np.count_nonzero(marginals.variance < -1e-12)):
        yield f"The weighted sums give {counted(negative, 'output')} a negative variance; use 'added-cumulants'."
    if isinstance(likeliest, GramCharlier):
        scores = np.linspace(-6, 6, 241)
        density = likeliest.density(likeliest.mean[:, None] + np.sqrt(likeliest.variance)[:, None] * scores)
        mass = (np.maximum(-density, 0.0).sum(axis=1) * np.sqrt(likeliest.variance) * 0.05)[flows]
        if ids := outputs.system.branches.named(mass > 1e-4):
            yield (
                f"The series goes negative on branch {listed(ids)}, by up to {mass.max():.2g} of the probability. "
                "Probabilities are held between 0 and 1, and percentiles in order, but neither can be trusted there."
            )
    if isinstance(likeliest, NormalMixture) and likeliest.impulses.shape[1] == outputs.options.impulses:
        lumpy = (likeliest.sd**2 < 0.01 * likeliest.variance) & (likeliest.variance > 1e-6)
        if ids := outputs.system.branches.named(lumpy[flows]):
            yield (
                f"The loads barely smooth the impulses of the flow on {listed(ids)}, so its percentiles and tails move "
                "in steps; use 'fft'."
            )
