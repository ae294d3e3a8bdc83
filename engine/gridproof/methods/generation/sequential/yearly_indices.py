"""The indices of simulated years: their means, and their statistics over the years."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gridproof.methods.generation import adequacy
from gridproof.methods.generation.notes import NO_EVENTS
from gridproof.methods.generation.sequential.kept_years import KeptYears
from gridproof.methods.generation.sequential.options import Sequential
from gridproof.methods.generation.sequential.state.accumulators import QUANTITIES, device_indices
from gridproof.methods.generation.sequential.study import SequentialStudy
from gridproof.methods.generation.sequential.years import OF_AREAS
from gridproof.methods.generation.sharing.rules import on_basis
from gridproof.methods.monte_carlo import yearly
from gridproof.methods.monte_carlo.options import SimulatedYears
from gridproof.results.result import SYSTEM, Estimate, undefined
from gridproof.systems.generation.model import Demand, GenerationSystem

MEASURED = tuple(name for name in QUANTITIES if name != "event_depths")
DERIVED = ("C", "G", "LOLP", "EPNS", "NEUE", "ASAI")
OF_SYSTEM = (*dict.fromkeys([*adequacy.INDICES, *MEASURED]), "CAIDI", "EVENT_DEPTH", "LOSS_FREE_YEARS")
OF_AREA = ("C", "G", "SAIFI", "EENS", "LOLE", "LOLF", "SAIDI", "NEUE", "LOLP", "EPNS", "SAIFI_RISES")
_ALWAYS_WITH_STATISTICS = ("SAIFI", "EENS", "LOLE", "LOLF")
_DEPEND_ON_THE_CLOCK = (
    "LOLF",
    "SAIFI",
    "SAIFI_RISES",
    "CAIDI",
    "EVENT_DURATION",
    "EVENT_DEPTH",
    "LONGEST_EVENT",
    "LOL_DAYS",
    "PEAK_SHORTFALL",
    "LOSS_FREE_YEARS",
)
_DAY_ROUNDING = 1e-9
"""A period that runs into a further day by less than this share of it does so through rounding alone."""


def sequential_indices(system: GenerationSystem, options: Sequential, study: SequentialStudy) -> list[Estimate]:
    """Those of the system, of each area, of each weather year and of the ties."""
    most = largest(system, system.demand())
    found = [
        *_of_system(system, options, study, most),
        *_of_areas(system, options, study, most),
        *adequacy.weather_indices(
            system, lambda index, cases, at: study.runs.at(SYSTEM, cases).mean(index, most[index], at=at)
        ),
    ]
    if study.ties is not None:
        found += study.ties.indices
    return on_basis(system, options, found, peaking_basis(system))


def peaking_basis(system: GenerationSystem) -> str | None:
    """Simulated years do not take the unavailability of a peaking unit from its stated need, as other methods do."""
    return "peaking units start when needed" if system.units.is_peaking.any() else None


def wanted_statistics(options: SimulatedYears) -> dict[str, list[str]]:
    return yearly.wanted_statistics(options, _ALWAYS_WITH_STATISTICS)


def largest(system: GenerationSystem, demand: Demand) -> dict[str, float]:
    """The most that each index can be in a year, for the bounds where no loss is seen."""
    period_h = max(case.year.length_h for case in system.cases)
    energy_mwh = (demand.energy_mwh or 0.0) if len(system.cases) == 1 else demand.peak_mw * period_h
    offset_h = system.start.hour + system.start.minute / 60 if system.start else 0.0
    return {
        **dict.fromkeys(device_indices(system), energy_mwh),
        **dict.fromkeys(("LOLE", "SAIDI", "LONGEST_EVENT", "UNREPAID_HOURS"), period_h),
        **dict.fromkeys(("LOLE_DAILY_PEAK", "LOL_DAYS"), float(np.ceil((offset_h + period_h) / 24 - _DAY_ROUNDING))),
        **dict.fromkeys(("LOLF", "SAIFI", "SAIFI_RISES"), adequacy.most_events(system)),
        "EENS": energy_mwh,
        "PEAK_SHORTFALL": demand.peak_mw,
    }


def recounted(system: GenerationSystem, study: SequentialStudy, estimate: Estimate) -> Estimate:
    """CAIDI or a statistic of SAIFI, with every rise in the share shed counted in place of the events."""
    run, most = study.runs.at(estimate.at), largest(system, system.demand())
    if estimate.index == "CAIDI":
        return run.ratio("CAIDI", "SAIDI", "SAIFI_RISES", NO_EVENTS, estimate.at, largest=most["SAIDI"])
    mean = run.mean("SAIFI", most["SAIFI_RISES"], "SAIFI_RISES", estimate.at)
    if estimate.statistic == "mean":
        return mean
    ordered = study.kept.ordered("SAIFI_RISES", estimate.at)
    return yearly.yearly_statistics(mean, ordered, [estimate.statistic], most["SAIFI_RISES"])[0]


def _of_system(
    system: GenerationSystem, options: Sequential, study: SequentialStudy, most: dict[str, float]
) -> list[Estimate]:
    demand, run = system.demand(), study.runs.system
    loss_free_years = int(np.sum(study.kept.ordered("LOLE") == 0))
    means = adequacy.with_derived(
        demand,
        *(run.mean(index, most[index]) for index in (*MEASURED, *device_indices(system))),
        run.ratio("EVENT_DURATION", "LOLE", "LOLF", NO_EVENTS, largest=most["LOLE"]),
        run.ratio("EVENT_DEPTH", "event_depths", "LOLF", NO_EVENTS, largest=most["PEAK_SHORTFALL"]),
        run.ratio("CAIDI", "SAIDI", "SAIFI", NO_EVENTS, largest=most["SAIDI"]),
        yearly.share_of_years("LOSS_FREE_YEARS", loss_free_years, run.moments.count),
    )
    return _with_statistics(_on_clock(means, system, options), demand, most, study.kept, wanted_statistics(options))


def _of_areas(
    system: GenerationSystem, options: Sequential, study: SequentialStudy, most: dict[str, float]
) -> Iterator[Estimate]:
    """An area has the statistics that the options ask for, and always the 95th percentile of its EENS."""
    wanted = {index: names for index, names in yearly.wanted_statistics(options, ()).items() if index in OF_AREA}
    wanted["EENS"] = list(dict.fromkeys(["p95", *wanted.get("EENS", [])]))
    for area, at in enumerate(adequacy.area_places(system)):
        demand, run = system.demand(area), study.runs.at(at)
        most_here = most | {"EENS": largest(system, demand)["EENS"]}
        means = adequacy.with_derived(demand, *(run.mean(index, most_here[index], at=at) for index in OF_AREAS))
        means = _on_clock({index: means[index] for index in OF_AREA}, system, options)
        yield from _with_statistics(means, demand, most_here, study.kept, wanted)


def _on_clock(means: dict[str, Estimate], system: GenerationSystem, options: Sequential) -> dict[str, Estimate]:
    """Marks what depends on how often the states are read, so that it is compared only with its like."""
    basis = None if options.is_continuous else f"states read every {system.step_h:g} h"
    return {
        index: replace(mean, basis=basis) if index in _DEPEND_ON_THE_CLOCK else mean for index, mean in means.items()
    }


def _with_statistics(
    means: dict[str, Estimate], demand: Demand, most: dict[str, float], kept: KeptYears, wanted: dict[str, list[str]]
) -> list[Estimate]:
    """The means, and then the wanted statistics. Those of a derived index follow from the years of its source."""
    found, derivations = list(means.values()), adequacy.derivations(demand)
    for index, names in wanted.items():
        mean = means[index]
        if mean.value is None:
            found += [undefined(index, mean.note or "", mean.at, name) for name in names]
            continue
        source, factor, offset = derivations.get(index, (index, 1.0, 0.0))
        ordered = (offset + factor * kept.ordered(source, mean.at))[:: 1 if factor > 0 else -1]
        found += yearly.yearly_statistics(mean, ordered, names, offset or factor * most[source])
    return found
