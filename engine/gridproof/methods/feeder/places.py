"""The system, its feeders and its load points as one list of places, and the indices of each."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from gridproof.methods.contract import Offer
from gridproof.methods.feeder import supply
from gridproof.methods.feeder.counting import Counting, cost_key, has_momentary
from gridproof.methods.feeder.supply import Supply
from gridproof.methods.monte_carlo.simulation import Run
from gridproof.numerics.arrays import Floats
from gridproof.numerics.intervals import most_per_affected
from gridproof.results.nothing_demanded import NO_CUSTOMERS, NO_DEMAND
from gridproof.results.result import SYSTEM, Estimate, exact, rescaled, undefined
from gridproof.systems.feeder.model import PLANNED, FeederSystem
from gridproof.systems.outages import HOURS_PER_YEAR

AFFECTED = "affected"
"""The share of the customers who are interrupted at least once in a year."""
NO_LOAD = "The load points have no 'average_kw'."
_NO_EVENTS = "No interruption occurs."
_PLANNED = ("SAIFI_PLANNED", "SAIDI_PLANNED", "EENS_PLANNED")
_OF_LOAD_POINTS = ("C", "G", "SAIFI", "SAIDI", "CAIDI", "EENS")

Ratio = Callable[[str, str, str], Estimate]
"""An index from the names of its numerator and its denominator."""


@dataclass(frozen=True)
class Places:
    """Arrays by place hold the system, then the feeders, then the load points, along their last axis."""

    system: FeederSystem

    @property
    def names(self) -> list[str]:
        feeders, load_points = self.system.feeders, self.system.load_points.ids
        return [SYSTEM, *(f"feeder/{id}" for id in feeders), *(f"load_point/{id}" for id in load_points)]

    @property
    def first_load_point(self) -> int:
        return 1 + len(self.system.feeders)

    def sums(self, of_load_points: Floats) -> Floats:
        by_feeder = self.system.by_feeder(of_load_points)
        return np.concatenate([by_feeder.sum(axis=-1, keepdims=True), by_feeder, of_load_points], axis=-1)

    def customer_means(self, by_zone: Floats) -> Floats:
        loads = self.system.load_points
        of_load_points = by_zone[..., loads.zone]
        means = self.sums(of_load_points * loads.customers) / np.maximum(self.sums(loads.customers), 1)
        means[..., self.first_load_point :] = of_load_points
        return means

    def energy_mwh(self, hours_by_zone: Floats) -> Floats:
        loads = self.system.load_points
        return self.sums(hours_by_zone[..., loads.zone] * (loads.kw("average") / 1000))

    def measures(self, by_zone: Mapping[str, Floats], affected: Floats) -> dict[str, Floats]:
        """The `measured` indices and `AFFECTED` by place, from the sums of the `amounts` in each zone."""
        system, found = self.system, {}
        for suffix, heading in (("", ""), ("_PLANNED", "planned ")):
            if f"{heading}count" in by_zone:
                found[f"SAIFI{suffix}"] = self.customer_means(by_zone[f"{heading}count"])
                found[f"SAIDI{suffix}"] = self.customer_means(by_zone[f"{heading}hours"])
                found[f"EENS{suffix}"] = self.energy_mwh(by_zone[f"{heading}hours"])
        if system.damage:
            zone, functions = system.load_points.zone, range(len(system.damage))
            costs = [by_zone[cost_key(place)][..., zone] * system.costed_kw(place) for place in functions]
            found["ECOST"] = self.sums(np.sum(costs, axis=0))
        return found | {"MAIFI": self.customer_means(by_zone["momentary"]), AFFECTED: self.customer_means(affected)}

    @property
    def customers(self) -> list[float]:
        return list(self.sums(self.system.load_points.customers).tolist())

    @property
    def demand_mwh(self) -> list[float]:
        return list(self.energy_mwh(np.full(len(self.system.zones), HOURS_PER_YEAR)).tolist())


def measured(system: FeederSystem) -> tuple[str, ...]:
    """The indices that are sums over interruptions. All others follow from them."""
    return ("SAIFI", "SAIDI", "EENS", "MAIFI", *_PLANNED * system.has(PLANNED), *["ECOST"] * bool(system.damage))


def catalogued(name: str) -> str:
    """The index under which a measure travels. `AFFECTED` is none itself, and is never reported."""
    return "CAIFI" if name == AFFECTED else name


def offers(system: FeederSystem, options: Counting, further: Sequence[str] = ()) -> dict[str, Offer]:
    of_groups = [*measured(system), "C", "G", "CAIDI", "CAIFI", "ASAI", "ASUI", "AENS", "ACCI"]
    of_groups += ["IEAR"] * bool(system.damage)
    of_load_points = [*_OF_LOAD_POINTS, *["MAIFI"] * has_momentary(system, options), *["ECOST"] * bool(system.damage)]
    return {
        SYSTEM: Offer([*of_groups, *further, *(supply.PARTS if options.supply else ())]),
        "feeder": Offer([*of_groups, *further], system.feeders),
        "load_point": Offer([*of_load_points, *further], system.load_points.ids),
    }


class Simulated(NamedTuple):
    """A simulation as seen from one place."""

    run: Run
    largest: Mapping[str, float]
    """The most that each measure can be there in a year."""


def all_indices(
    places: Places,
    options: Counting,
    measures: Iterable[tuple[dict[str, Estimate], Simulated | None]],
    bulk: Supply | None,
) -> Iterator[Estimate]:
    """From the measured indices of each place in turn, and the simulation if they come from one."""
    first_load_point, has_load = places.first_load_point, places.system.load_points.average_kw is not None
    blinks, sizes = has_momentary(places.system, options), zip(places.customers, places.demand_mwh, strict=True)
    for place, ((own, simulated), (customers, demand_mwh)) in enumerate(zip(measures, sizes, strict=True)):
        is_group = place < first_load_point
        if not blinks:
            momentary = own.pop("MAIFI")
            if is_group:
                own["MAIFI"] = exact("MAIFI", 0.0, momentary.at)
        if not has_load or (is_group and not customers):
            own.update(_gaps(own, has_load, has_customers=not is_group or customers > 0))
        if bulk is not None and place == 0:
            yield from bulk.split(own, demand_mwh)
        totals = bulk.added_to(own, demand_mwh, AFFECTED) if bulk else own
        ratio = partial(_ratio, totals, None if bulk else simulated)
        yield from _load_point_indices(totals, demand_mwh, ratio)
        if is_group:
            yield from _group_indices(totals, customers, ratio)


def _gaps(own: Mapping[str, Estimate], has_load: bool, has_customers: bool) -> Iterator[tuple[str, Estimate]]:
    for name, estimate in own.items():
        if name.startswith("EENS") and not has_load:
            yield name, undefined(estimate.index, NO_LOAD, estimate.at)
        elif not name.startswith(("EENS", "ECOST")) and not has_customers:
            yield name, undefined(estimate.index, NO_CUSTOMERS, estimate.at)


def _ratio(
    known: Mapping[str, Estimate], simulated: Simulated | None, index: str, numerator: str, denominator: str
) -> Estimate:
    above, below = known[numerator], known[denominator]
    if simulated is None or above.value is None or below.value is None:
        return supply.quotient(index, above, below, _NO_EVENTS)
    run = simulated.run
    largest = most_per_affected(simulated.largest[numerator]) if index == "CAIFI" else simulated.largest[numerator]
    estimate = run.ratio(index, numerator, denominator, _NO_EVENTS, above.at, largest=largest)
    if index == "CAIFI" and estimate.value == 1:
        bound = (1.0, 1 + 3 / run.moments.hits(AFFECTED))
        return replace(estimate, std_error=None, interval=bound, note="Nobody was interrupted twice in one year.")
    return estimate


def _load_point_indices(known: Mapping[str, Estimate], demand_mwh: float, ratio: Ratio) -> list[Estimate]:
    energy = known["EENS"]
    has_share = demand_mwh > 0 or energy.value is None
    return [
        rescaled(known["SAIDI"], "C", -1 / HOURS_PER_YEAR, 1.0),
        rescaled(energy, "G", -1 / (demand_mwh or 1.0), 1.0) if has_share else undefined("G", NO_DEMAND, energy.at),
        ratio("CAIDI", "SAIDI", "SAIFI"),
        *(known[index] for index in ("SAIFI", "SAIDI", "EENS", "MAIFI", "ECOST", "LOSS_FREE_YEARS") if index in known),
    ]


def _group_indices(known: Mapping[str, Estimate], customers: float, ratio: Ratio) -> Iterator[Estimate]:
    """Those that a feeder and the system have as well."""
    yield from (known[index] for index in _PLANNED if index in known)
    yield rescaled(known["SAIDI"], "ASAI", -1 / HOURS_PER_YEAR, 1.0)
    yield rescaled(known["SAIDI"], "ASUI", 1 / HOURS_PER_YEAR)
    yield ratio("CAIFI", "SAIFI", AFFECTED)
    for index, energy in (("AENS", known["EENS"]), ("ACCI", ratio("ACCI", "EENS", AFFECTED))):
        yield rescaled(energy, index, 1 / customers) if customers else undefined(index, NO_CUSTOMERS, energy.at)
    if "ECOST" in known:
        yield replace(known.get("IEAR") or ratio("IEAR", "ECOST", "EENS"), basis=known["ECOST"].basis)
