"""What the adequacy methods share: the indices that follow from others, and what a method cannot represent."""

from collections.abc import Callable, Iterable, Iterator, Mapping

import numpy as np

from gridproof.methods.contract import Objection, Offer
from gridproof.numerics.arrays import Floats
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Axis, Curve, Graph, Marker, Series
from gridproof.results.nothing_demanded import NO_ENERGY
from gridproof.results.result import SYSTEM, Estimate, rescaled, undefined
from gridproof.systems.generation.diagram import area_diagram
from gridproof.systems.generation.model import Demand, GenerationSystem
from gridproof.systems.generation.random_load import RandomLoad
from gridproof.systems.load import SteppedLoad
from gridproof.wording import listed, quoted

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

NO_CHRONOLOGY = "The load has no order in time."
NO_EVENTS = "There is no event to take the mean of."
NEEDS_HISTORIES = "SAIFI needs the depth of each event from start to end, which only a sequential simulation follows."
ONLY_IMBALANCE = "Only the imbalance of an area is known, not its load."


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
    return [f"area/{id}" for id in system.area_ids] if system.has_areas else []


def widest_case(system: GenerationSystem) -> int:
    """The first whose calendar has the months of all."""
    return int(np.argmax([min(case.year.length_h, _FIFTY_TWO_WEEKS_H) for case in system.cases]))


def customer_shares(system: GenerationSystem) -> Floats:
    """By area. Where customers are not counted, they go by demanded energy."""
    weights = [
        system.demand(place).energy_mwh or 0.0 if area.customers is None else area.customers
        for place, area in enumerate(system.areas)
    ]
    return np.asarray(np.array(weights) / (sum(weights) or 1.0))


def risk_diagram(system: GenerationSystem, estimates: Iterable[Estimate]) -> list[Graph]:
    values = {
        each.at.partition("/")[2]: each.value
        for each in estimates
        if (each.index, each.statistic) == ("LOLE", "mean") and each.at.startswith("area/")
    }
    if not any(values.values()):
        return []
    quantity = Axis("LOLE", printed_unit("LOLE", system.period_h))
    return area_diagram(system, values, quantity, "The hours of shortfall in each area, and the limits of the ties.")


def offers(system: GenerationSystem, places: Mapping[str, Offer]) -> dict[str, Offer]:
    """Those with anything to offer, and the weather years."""
    every = {**places, "weather_year": Offer(WEATHER_INDICES, [year.id for year in system.weather_years])}
    return {kind: offer for kind, offer in every.items() if kind == SYSTEM or (offer.ids and offer.indices)}


def weather_indices(system: GenerationSystem, estimate: Callable[[str, list[int], str], Estimate]) -> list[Estimate]:
    """`estimate(index, cases, at)` gives an index over the cases of one weather year."""
    return [
        estimate(
            index, [place for place, case in enumerate(system.cases) if case.year == year], f"weather_year/{year.id}"
        )
        for year in system.weather_years
        for index in WEATHER_INDICES
    ]


def weather_plot(system: GenerationSystem, estimates: Iterable[Estimate]) -> list[Curve]:
    hours = {each.at: each for each in estimates if (each.index, each.statistic) == ("LOLE", "mean")}
    years = [hours[f"weather_year/{year.id}"] for year in system.weather_years]
    if len(years) < 2 or not hours[SYSTEM].value:
        return []
    is_sampled = any(each.std_error for each in years)
    low: list[float | None] = [each.interval[0] if each.std_error and each.interval else each.value for each in years]
    high: list[float | None] = [each.interval[1] if each.std_error and each.interval else each.value for each in years]
    places, values = [float(place) for place in range(len(years))], [each.value for each in years]
    return [
        Curve(
            "risk-by-weather-year",
            "Risk by weather year",
            "The spread between weather years is an uncertainty of its own, which more computing does not reduce."
            + " Whiskers are 95 % intervals." * is_sampled,
            Axis("Weather year", categories=[year.id for year in system.weather_years]),
            Axis("LOLE", printed_unit("LOLE", system.period_h)),
            [Series("LOLE", places, values, "bars", *((low, high) if is_sampled else ()))],
            [Marker("Weighted mean", hours[SYSTEM].value or 0.0, "y")],
        )
    ]


def why_no_frequency(system: GenerationSystem) -> str | None:
    """For the methods that follow no history."""
    units = system.units
    if system.has_areas:
        return "Across areas, only a sequential simulation counts events."
    if not (isinstance(system.load, SteppedLoad) or (isinstance(system.load, RandomLoad) and system.load.ordered)):
        return NO_CHRONOLOGY
    if units.is_peaking.any():
        return "With peaking units, only a sequential simulation counts events."
    if (units.varies & units.fails).any():
        return "Where units that can fail change with time, only a sequential simulation counts events."
    if by_steps := [id for id, _ in system.step_probabilities]:
        return (
            f"The probabilities of failure and repair of {listed(by_steps, 3)} add up to 1 or more in a step, so there "
            "is no frequency in continuous time. A sequential simulation counts the events step by step."
        )
    if lacking := units.without_rates():
        return f"Frequencies need a time to failure or to repair, which is missing for {listed(lacking, 3)}."
    return None


def most_events(system: GenerationSystem) -> float:
    """What bounds LOLF where no loss was seen: every rise in a load and every failure begins an event."""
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


def device_objections(system: GenerationSystem, remedy: str = "use 'sequential'") -> Iterator[Objection]:
    """For the methods that look at one instant at a time."""
    kinds = {"storage": system.storage, "load_shifting": system.shifting, "interruptible_load": system.interruptible}
    if given := [key for key, devices in kinds.items() if devices]:
        yield Objection(
            f"this method looks at one instant at a time, so it cannot represent {quoted(given, joint='or')}; {remedy}"
        )
    if varying := system.with_varying_rates:
        yield Objection(f"the outage rates of {quoted(varying)} change with time; {remedy}")
