"""The adequacy indices as means over the samples, with their standard errors."""

from dataclasses import replace

import numpy as np

from gridproof.methods.generation import adequacy
from gridproof.methods.generation.notes import (
    FREQUENCY_UNCLEAR,
    NEEDS_HISTORIES,
    NO_DAYS,
    NO_EVENTS,
    NONE_DRAWN,
    ONLY_IMBALANCE,
)
from gridproof.methods.generation.objections import (
    why_no_frequency,
)
from gridproof.methods.generation.sharing import tie_flows
from gridproof.methods.generation.state_sampling.options import AdequacySampling
from gridproof.methods.generation.state_sampling.study import SamplingStudy
from gridproof.methods.monte_carlo.simulation import SimulationRun
from gridproof.numerics.cross_entropy import LARGEST_WEIGHT
from gridproof.results.result import SYSTEM, Estimate, undefined
from gridproof.systems.generation.model import GenerationSystem


def sampled_indices(system: GenerationSystem, options: AdequacySampling, study: SamplingStudy) -> list[Estimate]:
    """The indices of the system, the areas, the weather years and the ties.

    Each mean is given the most that one sample can contribute, which bounds it where no loss was drawn.
    """
    runs, known = study.runs, study.record.known
    largest_weight = LARGEST_WEIGHT if options.importance else 1.0
    most_h = largest_weight * _longest_period_h(system)
    most = {"LOLE": most_h, "EENS": most_h * system.demand().peak_mw}

    def of_weather_year(index: str, cases: list[int], at: str) -> Estimate:
        run = runs.at(SYSTEM, cases)
        return replace(run, moments=known.reviewed(run.moments, at, cases)).mean(index, most[index], at=at)

    indices = _of_system(system, runs.system, most, largest_weight)
    for area, at in enumerate(adequacy.area_places(system)):
        demand, run = system.demand(area), runs.at(at)
        run = replace(run, moments=known.reviewed(run.moments, at))
        hours, energy = run.mean("LOLE", most_h, at=at), run.mean("EENS", most_h * demand.peak_mw, at=at)
        means = adequacy.with_derived(demand, hours, energy)
        indices += [means[index] for index in adequacy.AREA_INDICES]
    indices += adequacy.weather_indices(system, of_weather_year)
    if study.record.flow_histogram is not None:
        indices += tie_flows.tie_indices(system, runs.at)
    return indices


def _longest_period_h(system: GenerationSystem) -> float:
    return max(case.year.length_h for case in system.cases)


def _of_system(
    system: GenerationSystem, run: SimulationRun, most: dict[str, float], largest_weight: float
) -> list[Estimate]:
    demand, daily_peak = system.demand(), undefined("LOLE_DAILY_PEAK", NO_DAYS)
    if system.is_chronological:
        daily_peak = run.mean("LOLE_DAILY_PEAK", largest_weight * float(np.ceil(_longest_period_h(system) / 24)))
    means = adequacy.with_derived(
        demand,
        run.mean("LOLE", most["LOLE"]),
        run.mean("EENS", most["EENS"]),
        undefined("SAIDI", ONLY_IMBALANCE) if demand.energy_mwh is None else run.mean("SAIDI", most["LOLE"]),
        daily_peak,
        *_events(system, run, largest_weight),
        undefined("SAIFI", NEEDS_HISTORIES),
    )
    return list(means.values())


def _events(system: GenerationSystem, run: SimulationRun, largest_weight: float) -> list[Estimate]:
    why_not = why_no_frequency(system)
    if run.moments.hits("LOLE") == 0:
        why_not = why_not or NONE_DRAWN
    elif run.moments.mean("LOLF") <= 0:
        why_not = why_not or FREQUENCY_UNCLEAR
    if why_not:
        return [undefined("LOLF", why_not), undefined("EVENT_DURATION", why_not)]
    return [
        run.mean("LOLF", largest_weight * adequacy.most_events(system)),
        run.ratio("EVENT_DURATION", "LOLE", "LOLF", NO_EVENTS, largest=system.period_h),
    ]
