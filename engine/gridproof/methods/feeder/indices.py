"""All indices of each place, from the sums that either method has measured there."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from gridproof.methods.contract import ProvidedIndices
from gridproof.methods.feeder import notes
from gridproof.methods.feeder.combining import quotient
from gridproof.methods.feeder.counting import has_momentary
from gridproof.methods.feeder.options import Counting
from gridproof.methods.feeder.places import AFFECTED, PLANNED_INDICES, Places, measured
from gridproof.methods.feeder.supply import PARTS, BulkSupply
from gridproof.methods.monte_carlo.simulation import SimulationRun
from gridproof.numerics.intervals import most_per_affected
from gridproof.results.nothing_demanded import NO_CUSTOMERS, NO_DEMAND
from gridproof.results.result import SYSTEM, Estimate, exact, rescaled, undefined
from gridproof.systems.feeder.model import FeederSystem
from gridproof.systems.outages import HOURS_PER_YEAR

_OF_LOAD_POINTS = ("C", "G", "SAIFI", "SAIDI", "CAIDI", "EENS")

Ratio = Callable[[str, str, str], Estimate]
"""Gives an index from its name and the names of its numerator and its denominator."""


class PlaceSimulation(NamedTuple):
    """A simulation as seen from one place."""

    run: SimulationRun
    largest: Mapping[str, float]
    """The most that each measure can be there in a year."""


@dataclass(frozen=True)
class FeederIndices:
    estimates: list[Estimate]
    """Those of all places, with the bulk supply."""
    own: dict[str, Estimate]
    """The system's measured indices without the bulk supply, by name."""


def provides(system: FeederSystem, options: Counting, further: Sequence[str] = ()) -> dict[str, ProvidedIndices]:
    """The indices that both methods give at each kind of place, and `further` ones at all places."""
    of_groups = [*measured(system), "C", "G", "CAIDI", "CAIFI", "ASAI", "ASUI", "AENS", "ACCI"]
    of_load_points = list(_OF_LOAD_POINTS)
    if has_momentary(system, options):
        of_load_points.append("MAIFI")
    if system.damage:
        of_groups.append("IEAR")
        of_load_points.append("ECOST")
    return {
        SYSTEM: ProvidedIndices([*of_groups, *further, *(PARTS if options.supply else ())]),
        "feeder": ProvidedIndices([*of_groups, *further], system.feeders),
        "load_point": ProvidedIndices([*of_load_points, *further], system.load_points.ids),
    }


def all_indices(
    places: Places,
    options: Counting,
    measures: Iterable[tuple[dict[str, Estimate], PlaceSimulation | None]],
    bulk: BulkSupply | None,
) -> FeederIndices:
    """Derives all indices. `measures` holds the measured ones of each place in turn, with the simulation if any."""
    first_load_point, has_load = places.first_load_point, places.system.load_points.average_kw is not None
    counts_momentary = has_momentary(places.system, options)
    sizes = zip(places.customers, places.demand_mwh, strict=True)
    estimates: list[Estimate] = []
    of_the_system: dict[str, Estimate] = {}
    for place, ((own, simulated), (customers, demand_mwh)) in enumerate(zip(measures, sizes, strict=True)):
        is_group = place < first_load_point
        if not counts_momentary:
            momentary = own.pop("MAIFI")
            if is_group:
                own["MAIFI"] = exact("MAIFI", 0.0, momentary.at)
        if not has_load or (is_group and not customers):
            own.update(_gaps(own, has_load, has_customers=not is_group or customers > 0))
        if place == 0:
            of_the_system = own
            estimates += bulk.split(own, demand_mwh) if bulk else []
        totals = bulk.added_to(own, demand_mwh, AFFECTED) if bulk else own
        ratio = partial(_ratio, totals, None if bulk else simulated)
        estimates += _load_point_indices(totals, demand_mwh, ratio)
        if is_group:
            estimates += _group_indices(totals, customers, ratio)
    return FeederIndices(estimates, of_the_system)


def _gaps(own: Mapping[str, Estimate], has_load: bool, has_customers: bool) -> Iterator[tuple[str, Estimate]]:
    """The measured indices that can have no value, for want of loads or of customers."""
    for name, estimate in own.items():
        if name.startswith("EENS") and not has_load:
            yield name, undefined(estimate.index, notes.NO_LOAD, estimate.at)
        elif not name.startswith(("EENS", "ECOST")) and not has_customers:
            yield name, undefined(estimate.index, NO_CUSTOMERS, estimate.at)


def _ratio(
    known: Mapping[str, Estimate], simulated: PlaceSimulation | None, index: str, numerator: str, denominator: str
) -> Estimate:
    above, below = known[numerator], known[denominator]
    if simulated is None or above.value is None or below.value is None:
        return quotient(index, above, below, notes.NO_EVENTS)
    run = simulated.run
    largest = most_per_affected(simulated.largest[numerator]) if index == "CAIFI" else simulated.largest[numerator]
    estimate = run.ratio(index, numerator, denominator, notes.NO_EVENTS, above.at, largest=largest)
    if index == "CAIFI" and estimate.value == 1:
        # With no repeat among the years that had an interruption, the rule of three gives the bound.
        bound = (1.0, 1 + 3 / run.moments.hits(AFFECTED))
        return replace(estimate, std_error=None, interval=bound, note=notes.NOBODY_TWICE)
    return estimate


def _load_point_indices(known: Mapping[str, Estimate], demand_mwh: float, ratio: Ratio) -> list[Estimate]:
    """The indices that every place has."""
    energy = known["EENS"]
    has_share = demand_mwh > 0 or energy.value is None
    return [
        rescaled(known["SAIDI"], "C", -1 / HOURS_PER_YEAR, 1.0),
        rescaled(energy, "G", -1 / (demand_mwh or 1.0), 1.0) if has_share else undefined("G", NO_DEMAND, energy.at),
        ratio("CAIDI", "SAIDI", "SAIFI"),
        *(known[index] for index in ("SAIFI", "SAIDI", "EENS", "MAIFI", "ECOST", "LOSS_FREE_YEARS") if index in known),
    ]


def _group_indices(known: Mapping[str, Estimate], customers: float, ratio: Ratio) -> Iterator[Estimate]:
    """The further indices that only a feeder and the system have."""
    yield from (known[index] for index in PLANNED_INDICES if index in known)
    yield rescaled(known["SAIDI"], "ASAI", -1 / HOURS_PER_YEAR, 1.0)
    yield rescaled(known["SAIDI"], "ASUI", 1 / HOURS_PER_YEAR)
    yield ratio("CAIFI", "SAIFI", AFFECTED)
    for index, energy in (("AENS", known["EENS"]), ("ACCI", ratio("ACCI", "EENS", AFFECTED))):
        yield rescaled(energy, index, 1 / customers) if customers else undefined(index, NO_CUSTOMERS, energy.at)
    if "ECOST" in known:
        yield replace(known.get("IEAR") or ratio("IEAR", "ECOST", "EENS"), basis=known["ECOST"].basis)
