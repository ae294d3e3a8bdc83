"""The adequacy indices that every method provides, and how some of them follow from others."""

from collections.abc import Callable, Mapping

import numpy as np

from gridproof.methods.contract import ProvidedIndices
from gridproof.methods.generation.notes import ONLY_IMBALANCE
from gridproof.numerics.arrays import Floats, weighted_sum
from gridproof.results.nothing_demanded import NO_ENERGY
from gridproof.results.result import SYSTEM, Estimate, exact, rescaled, undefined
from gridproof.systems.generation.model import Demand, GenerationSystem
from gridproof.systems.generation.random_load import RandomLoad
from gridproof.systems.load import SteppedLoad

INDICES = (
    "C",
    "G",
    "SAIFI",
    "EENS",
    "LOLP",
    "LOLE",
    "LOLE_DAILY_PEAK",
    "LOLF",
    "EVENT_DURATION",
    "EPNS",
    "NEUE",
    "SAIDI",
    "ASAI",
)
AREA_INDICES = ("C", "G", "LOLE", "EENS", "LOLP", "EPNS", "NEUE")
WEATHER_INDICES = ("LOLE", "EENS")

_FIFTY_TWO_WEEKS_H = 8736
"""A period of this length reaches into all twelve months."""


def derivations(demand: Demand) -> dict[str, tuple[str, float, float]]:
    """The indices that are `offset + factor x` another, as (other, factor, offset)."""
    per_hour = 1 / demand.period_h
    derived = {
        "C": ("LOLE", -per_hour, 1.0),
        "LOLP": ("LOLE", per_hour, 0.0),
        "EPNS": ("EENS", per_hour, 0.0),
        "ASAI": ("SAIDI", -per_hour, 1.0),
    }
    if demand.energy_mwh:
        derived |= {"G": ("EENS", -1 / demand.energy_mwh, 1.0), "NEUE": ("EENS", 1e6 / demand.energy_mwh, 0.0)}
    return derived


def with_derived(demand: Demand, *estimates: Estimate) -> dict[str, Estimate]:
    """The given estimates of one place, and C, G, LOLP, EPNS, NEUE and ASAI from their LOLE, EENS and SAIDI."""
    known = {estimate.index: estimate for estimate in estimates}
    reason = ONLY_IMBALANCE if demand.energy_mwh is None else NO_ENERGY
    known |= {index: undefined(index, reason, estimates[0].at) for index in ("G", "NEUE")}
    for index, (source, factor, offset) in derivations(demand).items():
        if source in known:
            known[index] = rescaled(known[source], index, factor, offset)
    return known


def area_places(system: GenerationSystem) -> list[str]:
    """Where the indices of the areas are reported. A single node has no such places."""
    return [f"area/{id}" for id in system.area_ids] if system.has_areas else []


def widest_case(system: GenerationSystem) -> int:
    """The number of the first case whose calendar holds the months of all the others."""
    return int(np.argmax([min(case.year.length_h, _FIFTY_TWO_WEEKS_H) for case in system.cases]))


def customer_shares(system: GenerationSystem) -> Floats:
    """Each area's share of the customers. Where customers are not counted, the shares go by demanded energy."""
    weights = [
        system.demand(place).energy_mwh or 0.0 if area.customers is None else area.customers
        for place, area in enumerate(system.areas)
    ]
    return np.asarray(np.array(weights) / (sum(weights) or 1.0))


def provides(system: GenerationSystem, places: Mapping[str, ProvidedIndices]) -> dict[str, ProvidedIndices]:
    """The indices provided at each kind of place that the system has, with those of its weather years."""
    every = {**places, "weather_year": ProvidedIndices(WEATHER_INDICES, [year.id for year in system.weather_years])}
    return {kind: provided for kind, provided in every.items() if kind == SYSTEM or (provided.ids and provided.indices)}


def weather_indices(system: GenerationSystem, estimate: Callable[[str, list[int], str], Estimate]) -> list[Estimate]:
    """The indices of each weather year. `estimate(index, cases, at)` gives one, over the cases of that year."""
    estimates: list[Estimate] = []
    for year in system.weather_years:
        cases = [number for number, case in enumerate(system.cases) if case.year == year]
        estimates.extend(estimate(index, cases, f"weather_year/{year.id}") for index in WEATHER_INDICES)
    return estimates


def exact_weather_indices(system: GenerationSystem, by_case: Floats) -> list[Estimate]:
    """The indices of each weather year, from a row for each case that begins with its LOLE and EENS."""
    weights = np.array([case.weight for case in system.cases])

    def of_year(index: str, cases: list[int], at: str) -> Estimate:
        totals = by_case[cases, WEATHER_INDICES.index(index)]
        return exact(index, weighted_sum(weights[cases], totals) / weights[cases].sum(), at)

    return weather_indices(system, of_year)


def most_events(system: GenerationSystem) -> float:
    """A bound on LOLF, for runs that saw no loss: as if every rise of a load and every failure began an event."""
    rises = 0.0
    for load in (area.load for area in system.areas):
        if isinstance(load, SteppedLoad):
            rises += np.count_nonzero(load.load_mw > np.roll(load.load_mw, 1))
        elif isinstance(load, RandomLoad):
            rises += len(load.ends_h)
    if system.has_series or system.has_memory or system.units.varies.any():
        rises += system.period_h / system.step_h
    others = sum(each.chain.changes_per_h for each in system.ties)
    falls_per_h = (system.units.changes_per_h + others) / (1 if system.units.has_states.any() else 2)
    return rises + system.period_h * falls_per_h
