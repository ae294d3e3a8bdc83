"""The result of non-sequential Monte Carlo, with its facts, plots and remarks."""

from collections.abc import Iterator
from dataclasses import replace

from gridproof.methods.generation.objections import (
    why_no_frequency,
)
from gridproof.methods.generation.present.assumptions import instant_assumptions, model_assumptions
from gridproof.methods.generation.present.places import risk_diagram, weather_plot
from gridproof.methods.generation.present.sharing import sharing_facts, sharing_warnings
from gridproof.methods.generation.present.tie_flows import sampled_flows
from gridproof.methods.generation.state_sampling import samples
from gridproof.methods.generation.state_sampling.options import AdequacySampling
from gridproof.methods.generation.state_sampling.present.known_losses import remarks
from gridproof.methods.generation.state_sampling.study import SampleRecord, SamplingStudy
from gridproof.methods.monte_carlo.present.precision import convergence_plot, run_facts, run_warnings
from gridproof.methods.monte_carlo.simulation import ENOUGH_HITS, SimulationRun
from gridproof.numerics.cross_entropy import DEFENSIVE_SHARE
from gridproof.numerics.mixtures import effective_size
from gridproof.numerics.tally import Tally
from gridproof.results.distributions import distribution
from gridproof.results.exhibits import Axis, Distribution, Exhibits, Fact
from gridproof.results.result import Estimate, Result
from gridproof.systems.generation.model import GenerationSystem


def present(
    system: GenerationSystem, options: AdequacySampling, study: SamplingStudy, indices: list[Estimate]
) -> Result:
    run, record = study.runs.system, study.record
    importance, missed = _importance(study.cases, run), remarks(record.known, bool(options.importance))
    ties = _ties(system, record)
    return Result(
        period_h=system.period_h,
        seed=options.seed,
        indices=indices,
        facts=[*run_facts(run), *importance.facts, *sharing_facts(system, options), *ties.facts],
        tables=ties.tables,
        distributions=[] if options.importance else _shortfall_distribution(record.shortfalls_mw),
        curves=[*convergence_plot(run, system.period_h), *weather_plot(system, indices), *ties.curves],
        graphs=risk_diagram(system, indices),
        assumptions=[*_assumptions(system, options), *ties.assumptions, *importance.assumptions, *missed.assumptions],
        warnings=[*missed.warnings, *run_warnings(run), *importance.warnings, *sharing_warnings(system, options)],
    )


def _assumptions(system: GenerationSystem, options: AdequacySampling) -> Iterator[str]:
    yield from model_assumptions(system, options)
    yield from instant_assumptions(system)
    yield "A sample is one instant, so the method gives means but no distribution over years."
    if why_no_frequency(system) is None:
        yield "LOLF counts in continuous time. It follows from the rates at which the sampled states are left."


def _ties(system: GenerationSystem, record: SampleRecord) -> Exhibits:
    if record.flow_histogram is None:
        return Exhibits()
    flows = sampled_flows(system, record.flow_histogram / record.flow_samples)
    return replace(flows, facts=[Fact("Samples for the ties", record.flow_samples)])


def _importance(cases: list[samples.Sampled], sampling: SimulationRun) -> Exhibits:
    """What importance sampling did, and warnings where its weights leave too few effective samples."""
    trainings = [case.training for case in cases if case.training]
    if not trainings:
        return Exhibits()
    count, mean, error = sampling.moments.count, sampling.moments.mean("LOLP"), sampling.moments.std_error("LOLP")
    effective = effective_size(count * mean, count * (mean**2 + (count - 1) * error**2))
    warnings = []
    if not all(training.reached_losses for training in trainings):
        warnings.append("The training of importance sampling found too few shortfalls, so it may gain nothing.")
    if 0 < effective < ENOUGH_HITS <= sampling.moments.hits("LOLP"):
        warnings.append(
            f"The weighted shortfalls are worth only {effective:.0f} plain ones, so the standard errors may be "
            "too small."
        )
    return Exhibits(
        facts=[
            Fact("Samples for training", sum(training.samples for training in trainings)),
            Fact("Effective samples with shortfall", round(effective)),
        ],
        assumptions=[
            f"{100 * (1 - DEFENSIVE_SHARE):g} % of the samples are drawn with the outages and loads that cause each "
            "kind of shortfall made likelier, as trained by cross-entropy. The rest are not trained, and look for "
            "kinds that the training missed. Each sample is weighted back, so the estimates are unbiased."
        ],
        warnings=warnings,
    )


def _shortfall_distribution(shortfalls: Tally) -> list[Distribution]:
    values, counts = shortfalls.seen()
    if len(values) < 2:
        return []
    axis, title = Axis("Shortfall", "MW"), "Size of the shortfall while load is lost"
    return [distribution("shortfall", title, axis, "short samples", values, counts)]
