"""The warnings of a probabilistic power flow."""

from collections.abc import Iterator, Sequence

import numpy as np

from gridproof.methods.monte_carlo.simulation import ENOUGH_HITS
from gridproof.methods.network import needs
from gridproof.methods.network.present import (
    converter_slack_warnings,
    dead_island_warnings,
    dispatchable_load_warnings,
    faulty_limit_warnings,
    input_warnings,
    negative_loss_warnings,
)
from gridproof.methods.network.probabilistic_flow.distributions import (
    NEGATIVE_VARIANCE,
    FlowDistributions,
    ListingRecord,
    SamplingRecord,
)
from gridproof.methods.network.probabilistic_flow.linear import LARGEST_STEP, too_few_impulses
from gridproof.methods.network.probabilistic_flow.linearisation import linear_model
from gridproof.methods.network.probabilistic_flow.options import LINEAR, ProbabilisticFlow
from gridproof.methods.network.probabilistic_flow.outputs import FlowOutputs
from gridproof.methods.network.probabilistic_flow.situations import Situation
from gridproof.numerics.arrays import Flags
from gridproof.numerics.marginals import GramCharlier
from gridproof.results.result import Estimate
from gridproof.wording import counted, grouped, listed

NEGLIGIBLE_NEGATIVE_MASS = 1e-4
"""A series may go negative by this much of the probability without a warning, as no result is trusted so far out."""
_LEAST_LINEAR_TAIL, _LEAST_SURROGATE_TAIL = 1e-4, 0.01
"""The probabilities down to which the linear algorithms and the surrogates can be trusted."""
_LEAST_IN_A_TAIL = 3
"""With fewer samples beyond it, no order statistic bounds a percentile with 95 % confidence."""
_MOST_LEFT_OUT = 1e-3
"""States of more probability than this can move the upper percentiles if they are not listed."""
_LEAST_VARIANCE = 1e-12
_NOT_COVERED = {"split_probability": "split the network", "unsolved_probability": "have no solution"}


def warnings(outputs: FlowOutputs, distributions: FlowDistributions, estimates: Sequence[Estimate]) -> Iterator[str]:
    system, options = outputs.system, outputs.options
    yield from dead_island_warnings(system, system.profile.peak_mw)
    for each in estimates:
        if each.index in _NOT_COVERED and each.value:
            yield (
                f"States that {_NOT_COVERED[each.index]} have a probability of {each.value:.3g}. The distributions and "
                "probabilities do not cover them, and they are likely to be worse than the others."
            )
    yield from input_warnings(system, options.outages)
    yield from _binding_limit_warnings(outputs, distributions)
    yield from _tail_warnings(options)
    if not np.any(distributions.marginals.variance > _LEAST_VARIANCE):
        yield "Nothing varies: give 'load_sd_mw', 'wind_farms', a 'load_profile' or 'outages', away from the slack."
    yield from negative_loss_warnings(system, options.is_optimal)
    if options.is_optimal:
        yield from dispatchable_load_warnings(system)
    else:
        yield from converter_slack_warnings(system)
    yield from faulty_limit_warnings(system, {**needs.RATINGS, **needs.VOLTAGE_LIMITS})
    if isinstance(distributions.record, SamplingRecord):
        yield from _sampling_warnings(options, distributions.record)
    else:
        yield from _listing_warnings(outputs, distributions, distributions.record)


def _binding_limit_warnings(outputs: FlowOutputs, distributions: FlowDistributions) -> Iterator[str]:
    # A limit that binds less than 0.1 % or more than 99.9 % of the time puts no kink among the points.
    if not np.any(np.abs(distributions.beyond[outputs.is_held] - 0.5) < 0.499):
        return
    if outputs.options.algorithm == "point-estimate":
        yield (
            "Some limits bind only part of the time, which so few points cannot follow. The probabilities of being at "
            "a limit can be far off, and the spreads off by a third; check them with 'quadrature' or 'sampling'."
        )
    elif outputs.options.algorithm == "quadrature":
        yield (
            "Some limits bind only part of the time. The probabilities of being at a limit add up whole points of the "
            "grid, so they are only as fine as it is; more 'nodes', or 'sampling', refine them."
        )


def _tail_warnings(options: ProbabilisticFlow) -> Iterator[str]:
    if options.algorithm == "sampling":
        return
    least = _LEAST_LINEAR_TAIL if options.algorithm in LINEAR else _LEAST_SURROGATE_TAIL
    # The factor lets a percentile at the limit itself pass, whichever way it is rounded.
    if names := [name for name, level in options.statistics.items() if min(level, 1 - level) < 0.999 * least]:
        yield f"This algorithm cannot be trusted as far into the tails as {listed(names)}; use 'sampling'."


def _sampling_warnings(options: ProbabilisticFlow, record: SamplingRecord) -> Iterator[str]:
    index, moments, drawn, kept = options.simulation.precision_of, record.run.moments, record.drawn, record.kept
    if options.precision is not None and drawn == options.max_samples:
        is_precise = moments.std_error(index) <= options.precision * abs(moments.mean(index))
        if moments.hits(index) < ENOUGH_HITS or not is_precise:
            yield f"The run stopped at its cap of {grouped(drawn)} samples before reaching its precision on {index}."
    if names := [name for name, level in options.statistics.items() if min(level, 1 - level) * kept < _LEAST_IN_A_TAIL]:
        yield f"{grouped(kept)} samples are too few for {listed(names)}; the true tails may reach much further."


def _listing_warnings(outputs: FlowOutputs, distributions: FlowDistributions, record: ListingRecord) -> Iterator[str]:
    if record.left_out > _MOST_LEFT_OUT:
        yield (
            f"Outage states with a probability of {record.left_out:.2g} in all are not listed; "
            "lower 'cutoff', or sample."
        )
    if record.out_of_range:
        yield (
            f"A point lies outside the physical range of {listed(record.out_of_range)}. It is solved as it is, since "
            "clipping it would spoil the moments."
        )
    if record.misjudged:
        yield (
            f"The apparent flow on {listed(record.misjudged)} is far from a sum of single effects, as when a flow "
            "turns round. Its mean and spread, its margin and TSAM are off; the scheme 2m+1 with 'added-cumulants' "
            "allows for that."
        )
    if negative := int(np.count_nonzero(distributions.marginals.variance < NEGATIVE_VARIANCE)):
        yield f"The weighted sums give {counted(negative, 'output')} a negative variance; use 'added-cumulants'."
    if outputs.options.algorithm in LINEAR:
        yield from _linear_warnings(outputs, record.likeliest)


def _linear_warnings(outputs: FlowOutputs, situation: Situation) -> Iterator[str]:
    """Names the places at which the distributions of a linear algorithm fail, in this situation."""
    system, options = outputs.system, outputs.options
    model = linear_model(system, situation).rows(np.arange(outputs.rows["flow"].stop))
    if options.algorithm == "gram-charlier":
        mass = GramCharlier.of(model.centre, model.sd**2, model.terms, options.order).negative_mass()
        if where := _places(outputs, mass > NEGLIGIBLE_NEGATIVE_MASS):
            yield (
                f"The series goes negative at {where}, by up to {mass.max():.2g} of the probability. Probabilities "
                "are held between 0 and 1, and percentiles in order, but neither can be trusted there."
            )
    if options.algorithm == "mixture" and (where := _places(outputs, too_few_impulses(model, options.impulses))):
        yield (
            f"The impulses are too few for {where}: percentiles and probabilities there move in steps, which are off "
            f"by more than {LARGEST_STEP:g} of the probability. Use 'fft'."
        )


def _places(outputs: FlowOutputs, chosen: Flags) -> str:
    kinds = (("branch", outputs.system.branches, "flow"), ("bus", outputs.system.buses, "voltage"))
    named = [(kind, each.named(chosen[outputs.rows[name]])) for kind, each, name in kinds]
    return ", and ".join(f"{kind} {listed(ids)}" for kind, ids in named if ids)
