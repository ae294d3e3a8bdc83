"""What the report says of non-sequential Monte Carlo on a network."""

from collections.abc import Iterator, Sequence

from gridproof.methods.generation.state_sampling.present.known_losses import remarks
from gridproof.methods.monte_carlo.present.precision import convergence_plot, run_facts, run_warnings
from gridproof.methods.monte_carlo.simulation import SimulationRun
from gridproof.methods.network.composite.options import CompositeStateSampling
from gridproof.methods.network.composite.present.assumptions import EVERY_RISE_ASSUMPTION
from gridproof.methods.network.composite.present.common import model_remarks, risk_exhibits
from gridproof.methods.network.composite.state_sampling.draws import NetworkSampler
from gridproof.methods.network.composite.state_sampling.samples import NetworkSampleSums
from gridproof.numerics import cross_entropy
from gridproof.results.exhibits import Exhibits, Fact
from gridproof.results.result import Estimate
from gridproof.wording import grouped

_ENOUGH_EFFECTIVE = 100
"""With fewer effective samples with loss, a few large weights decide the standard error."""


def sampling_exhibits(
    sampler: NetworkSampler,
    options: CompositeStateSampling,
    run: SimulationRun,
    sums: NetworkSampleSums,
    estimates: Sequence[Estimate],
) -> Exhibits:
    model, training = sampler.model, sampler.training
    facts = [*run_facts(run), Fact("Samples with loss", run.moments.hits("LOLE"))]
    if training:
        facts.append(Fact("Training rounds", training.rounds))
        facts.append(Fact("Effective samples with loss", round(sums.effective_losses)))
    return risk_exhibits(model.system, estimates).extended(
        model_remarks(model),
        Exhibits(
            facts=facts, curves=convergence_plot(run, model.system.period_h), assumptions=list(_assumptions(options))
        ),
        remarks(sums.known, training is not None),
        Exhibits(warnings=[*run_warnings(run), *_weight_warnings(training, sums.effective_losses)]),
    )


def _assumptions(options: CompositeStateSampling) -> Iterator[str]:
    yield "A sample is one instant, so the method gives means but no distribution over years."
    yield EVERY_RISE_ASSUMPTION
    if options.importance != "none":
        yield (
            f"{100 * (1 - cross_entropy.DEFENSIVE_SHARE):g} % of the samples are drawn with the outages and loads that "
            "cause each kind of loss made likelier, as trained by cross-entropy. The rest are not trained, and look "
            "for kinds that the training missed. Each sample is weighted back, so the estimates are unbiased. The "
            "training samples are not counted."
        )


def _weight_warnings(training: cross_entropy.Training | None, effective: float) -> Iterator[str]:
    if training and not training.reached_losses:
        yield "The training found too few states with loss to learn from, so importance sampling gains little."
    if training and 0 < effective < _ENOUGH_EFFECTIVE:
        yield (
            f"The weights are so uneven that the samples with loss are worth only {grouped(effective)} plain ones. "
            "The standard errors may be too hopeful."
        )
