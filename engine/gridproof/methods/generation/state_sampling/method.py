"""Adequacy from independent draws of the system's state (Coroiu 2011, 3.3.1; Martins 2023, 2.4.1)."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from gridproof.methods.contract import Context, Method, Objection, Offer
from gridproof.methods.generation import adequacy
from gridproof.methods.generation.cases import Runs, case_weights, simulate_cases
from gridproof.methods.generation.notes import NEEDS_HISTORIES, NO_EVENTS, ONLY_IMBALANCE
from gridproof.methods.generation.objections import (
    case_objections,
    device_objections,
    sharing_objections,
    why_no_frequency,
)
from gridproof.methods.generation.present.assumptions import instant_assumptions, model_assumptions
from gridproof.methods.generation.present.comparison import compare_areas
from gridproof.methods.generation.present.places import risk_diagram, weather_plot
from gridproof.methods.generation.present.sharing import sharing_facts, sharing_warnings
from gridproof.methods.generation.present.tie_flows import sampled_flows
from gridproof.methods.generation.sharing import tie_flows
from gridproof.methods.generation.sharing.rules import Sharing, as_shared, on_basis
from gridproof.methods.generation.state_sampling import samples
from gridproof.methods.generation.state_sampling.known_losses import KnownLosses
from gridproof.methods.generation.state_sampling.present.known_losses import remarks
from gridproof.methods.generation.state_sampling.zones import Borders, zones_of
from gridproof.methods.monte_carlo.simulation import ENOUGH_HITS, Run, SampledStates, simulation_objections
from gridproof.numerics.arrays import Floats
from gridproof.numerics.cross_entropy import DEFENSIVE_SHARE, LARGEST_WEIGHT
from gridproof.numerics.mixtures import effective_size
from gridproof.numerics.tally import Tally
from gridproof.results.distributions import distribution
from gridproof.results.exhibits import Axis, Distribution, Exhibits, Fact
from gridproof.results.result import SYSTEM, Estimate, Result, undefined
from gridproof.systems.generation.model import GenerationSystem


class StateSampling(SampledStates, Sharing):
    importance: Literal["cross-entropy"] | None = None
    """Draw outages and high loads more often than they occur, and weight the samples. For rare shortfalls."""


def run(whole: GenerationSystem, options: StateSampling, context: Context) -> Result:
    system = as_shared(whole, options)
    with_ties = _studies_ties(system, options)
    flow_samples = int(2e7 / (len(system.areas) + len(system.ties)) ** 1.5) * with_ties
    cases = samples.prepare_cases(system, options, options.seed, flow_samples)
    timelines = [case.sampler.timeline for case in cases]
    borders = Borders.of(system, timelines)
    cases = [case._replace(borders=borders) for case in cases]
    if options.importance:
        cases = [samples.trained(case) for case in cases]
    weights, block = case_weights(system), samples.samples_per_block(system)
    known = KnownLosses(zones_of(system, timelines, borders), weights, options.sharing == "proportional")
    seen = _Seen(known)
    runs = simulate_cases(samples.sample_block, cases, weights, options, context, block, seen.add, known.reviewed)
    indices, ties = _indices(system, runs, known, LARGEST_WEIGHT if options.importance else 1.0), Exhibits()
    if with_ties and seen.histogram is not None:
        indices += tie_flows.tie_indices(system, runs.at)
        ties = sampled_flows(system, seen.histogram / seen.flow_samples)
    importance, missed = _importance(cases, runs.system), remarks(known, bool(options.importance))
    return Result(
        period_h=system.period_h,
        seed=options.seed,
        indices=on_basis(system, options, indices),
        facts=[
            *runs.system.facts(),
            *importance.facts,
            *sharing_facts(system, options),
            *[Fact("Samples for the ties", seen.flow_samples)] * with_ties,
        ],
        tables=ties.tables,
        distributions=[] if options.importance else _shortfall_distribution(seen.shortfalls_mw),
        curves=[*runs.system.convergence(system.period_h), *weather_plot(system, indices), *ties.curves],
        graphs=risk_diagram(system, indices),
        assumptions=[
            *model_assumptions(system, options),
            *instant_assumptions(system),
            "A sample is one instant, so the method gives means but no distribution over years.",
            *["LOLF counts in continuous time. It follows from the rates at which the sampled states are left."]
            * cases[0].counts_events,
            *ties.assumptions,
            *importance.assumptions,
            *missed.assumptions,
        ],
        warnings=[*missed.warnings, *runs.system.warnings(), *importance.warnings, *sharing_warnings(system, options)],
    )


@dataclass
class _Seen:
    known: KnownLosses
    shortfalls_mw: Tally = field(default_factory=Tally)
    histogram: Floats | None = None
    flow_samples: int = 0

    def add(self, case: int, outcome: samples.Outcome) -> None:
        self.known.add(outcome.deficits, case)
        self.shortfalls_mw.add(outcome.shortfalls_mw)
        if outcome.histogram is not None:
            self.histogram = outcome.histogram + (0.0 if self.histogram is None else self.histogram)
            self.flow_samples += outcome.moments[SYSTEM].count


def _studies_ties(system: GenerationSystem, options: StateSampling) -> bool:
    """Importance sampling leaves out the ordinary states in which the ties do most of their work."""
    return bool(as_shared(system, options).ties) and not options.importance


def _indices(system: GenerationSystem, runs: Runs, known: KnownLosses, reach: float) -> list[Estimate]:
    """`reach` is the largest weight that a sample can have."""

    def reviewed(at: str, cases: list[int] | None = None) -> Run:
        run = runs.at(SYSTEM if cases else at, cases)
        return replace(run, moments=known.reviewed(run.moments, at, cases))

    demand, sampling = system.demand(), runs.system
    period_h = max(case.year.length_h for case in system.cases)
    most_h = reach * period_h
    most = {"LOLE": most_h, "EENS": most_h * demand.peak_mw}
    daily_peak = undefined("LOLE_DAILY_PEAK", "The load is not known day by day.")
    if system.is_chronological:
        daily_peak = sampling.mean("LOLE_DAILY_PEAK", reach * float(np.ceil(period_h / 24)))
    of_system = adequacy.with_derived(
        demand,
        *(sampling.mean(index, largest) for index, largest in most.items()),
        undefined("SAIDI", ONLY_IMBALANCE) if demand.energy_mwh is None else sampling.mean("SAIDI", most_h),
        daily_peak,
        *_events(system, sampling, reach),
        undefined("SAIFI", NEEDS_HISTORIES),
    )
    found = list(of_system.values())
    for area, at in enumerate(adequacy.area_places(system)):
        own, run = system.demand(area), reviewed(at)
        means = adequacy.with_derived(
            own, run.mean("LOLE", most_h, at=at), run.mean("EENS", most_h * own.peak_mw, at=at)
        )
        found += [means[index] for index in adequacy.AREA_INDICES]
    return found + adequacy.weather_indices(
        system, lambda index, cases, at: reviewed(at, cases).mean(index, most[index], at=at)
    )


def _events(system: GenerationSystem, sampling: Run, reach: float) -> list[Estimate]:
    why_not = why_no_frequency(system)
    if sampling.moments.hits("LOLE") == 0:
        why_not = why_not or "No state with a shortfall was drawn."
    elif sampling.moments.mean("LOLF") <= 0:
        why_not = why_not or "The samples do not tell the frequency from 0."
    if why_not:
        return [undefined("LOLF", why_not), undefined("EVENT_DURATION", why_not)]
    return [
        sampling.mean("LOLF", reach * adequacy.most_events(system)),
        sampling.ratio("EVENT_DURATION", "LOLE", "LOLF", NO_EVENTS, largest=system.period_h),
    ]


def _importance(cases: list[samples.Sampled], sampling: Run) -> Exhibits:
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


def _objections(system: GenerationSystem, options: StateSampling) -> Iterator[Objection]:
    lacks = {
        "LOLF": why_no_frequency(system),
        "LOLE_DAILY_PEAK": not system.is_chronological,
        "SAIDI": system.demand().energy_mwh is None,
        "EENS_AVOIDED": True,
    }
    yield from simulation_objections(options, [name for name in samples.QUANTITIES if not lacks.get(name)])
    yield from (
        *device_objections(system),
        *sharing_objections(system, options),
        *case_objections(system, options),
    )


def _offers(system: GenerationSystem, options: StateSampling) -> dict[str, Offer]:
    with_ties = _studies_ties(system, options)
    avoided = ["EENS_AVOIDED"] * with_ties
    places = {
        SYSTEM: Offer([*adequacy.INDICES, *avoided]),
        "area": Offer([*adequacy.AREA_INDICES, *avoided], system.area_ids * system.has_areas),
        "tie": Offer(tie_flows.QUANTITIES, [tie.id for tie in system.ties] * with_ties),
    }
    return adequacy.offers(system, places)


METHOD = Method(
    type="state-sampling",
    system=GenerationSystem,
    options=StateSampling,
    run=run,
    offers=_offers,
    objections=_objections,
    compare=compare_areas,
    title="State sampling",
    description="Each sample draws at random which units are out and what the load is, independently of all other "
    "samples. The indices are averages over the samples, and carry a standard error.",
)
