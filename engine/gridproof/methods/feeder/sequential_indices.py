"""The indices of a feeder system from its simulated years: their means, and their statistics over the years."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from gridproof.methods.contract import ProvidedIndices
from gridproof.methods.feeder.counting import cost_key
from gridproof.methods.feeder.indices import FeederIndices, PlaceSimulation, all_indices, provides
from gridproof.methods.feeder.missed_years import MissedOutages
from gridproof.methods.feeder.options import FeederSequential
from gridproof.methods.feeder.places import AFFECTED, Places, catalogued, measured
from gridproof.methods.feeder.sequential_years import FeederYears
from gridproof.methods.feeder.supply import OWN, SPLIT, BulkSupply
from gridproof.methods.monte_carlo import yearly
from gridproof.methods.monte_carlo.simulation import SimulationRun
from gridproof.numerics.arrays import Floats
from gridproof.numerics.moments import Moments
from gridproof.results.result import SYSTEM, Estimate, undefined
from gridproof.systems.feeder.model import FeederSystem
from gridproof.systems.outages import HOURS_PER_YEAR

_COMPLEMENTS = {"C": "SAIDI", "ASAI": "SAIDI", "G": "EENS"}
"""Each is 1 less the share that this loss has of its largest possible value."""


@dataclass
class SimulatedRecord:
    """Gathers the blocks of simulated years as they arrive."""

    sums: Floats = field(default_factory=lambda: np.zeros(()))
    products: Floats = field(default_factory=lambda: np.zeros(()))
    nonzero: np.ndarray = field(default_factory=lambda: np.zeros((), dtype=np.int64))
    yearly: list[dict[str, Floats]] = field(default_factory=list)
    events: int = 0

    def add(self, block: FeederYears) -> None:
        self.sums, self.products = self.sums + block.sums, self.products + block.products
        self.nonzero, self.events = self.nonzero + block.nonzero, self.events + block.events
        self.yearly.append(block.yearly)

    def moments(self, like: Moments, place: int) -> Moments:
        """The moments of one place's yearly values. `like` holds those of the system, for the names and the count."""
        means = self.sums[:, place] / like.count
        products = self.products[:, :, place] - like.count * np.outer(means, means)
        np.fill_diagonal(products, np.maximum(products.diagonal(), 0.0))
        return Moments(like.names, like.count, means, products, self.nonzero[:, place])

    def ordered(self, index: str, place: int = 0) -> Floats:
        """The yearly values of an index at one place, in rising order."""
        return np.sort(np.concatenate([block[_measure_of(index)][:, place] for block in self.yearly]))


def sequential_provides(system: FeederSystem, options: FeederSequential) -> dict[str, ProvidedIndices]:
    """With a bulk supply, whose single years are not known, only the feeders' part has yearly statistics."""
    found = provides(system, options, further=() if options.supply else ["LOSS_FREE_YEARS"])
    if options.supply:
        return found | {SYSTEM: replace(found[SYSTEM], yearly=OWN)}
    of_elements = {str(kind): replace(found[kind], yearly=SPLIT) for kind in options.statistics_at}
    return {**found, **of_elements, SYSTEM: replace(found[SYSTEM], yearly=[*measured(system), *_COMPLEMENTS])}


def places_kept(system: FeederSystem, options: FeederSequential) -> dict[str, int]:
    """For each measured index, the number of places at which every year's value must be kept."""
    kept = {_measure_of(index): 1 for index in [*SPLIT, *options.statistics]}
    places = 1
    if options.statistics_at:
        places += len(system.feeders)
    if "load_point" in options.statistics_at:
        places += len(system.load_points.ids)
    return kept | {index: places for index in SPLIT if index in options.statistics}


def yearly_indices(options: FeederSequential) -> tuple[str, ...]:
    """The indices of the system whose distribution over the years is always given."""
    return OWN if options.supply else SPLIT


def simulated_indices(
    places: Places,
    options: FeederSequential,
    simulation: SimulationRun,
    record: SimulatedRecord,
    missed: MissedOutages,
    bulk: BulkSupply | None,
) -> FeederIndices:
    """The means of all places, followed by the statistics over the years."""
    measures = _measures(places, simulation, record, missed, count_free_years=bulk is None)
    means = all_indices(places, options, measures, bulk)
    wanted = yearly.wanted_statistics(options, yearly_indices(options))
    statistics = _statistics(places, options, record, means.estimates, wanted)
    return FeederIndices([*means.estimates, *statistics], means.own)


def _measure_of(index: str) -> str:
    """The measured index from whose yearly values those of this index follow."""
    return _COMPLEMENTS.get(index, index.removesuffix("_FEEDER"))


def _largest(places: Places) -> dict[str, Floats]:
    """By place, the most that each measure is taken to reach in a year, for the bounds where no loss is seen."""
    system = places.system
    always = np.full(len(system.zones), HOURS_PER_YEAR)
    every_outage = np.full(len(system.zones), max(float(system.outages.rate_per_yr.sum()), 1.0))
    by_zone = {
        **dict.fromkeys(("count", "momentary", "planned count"), every_outage),
        **dict.fromkeys(("hours", "planned hours"), always),
        **{cost_key(place): function.at(always) for place, function in enumerate(system.damage)},
    }
    return places.measures(by_zone, affected=np.ones(len(system.zones)))


def _measures(
    places: Places, simulation: SimulationRun, record: SimulatedRecord, missed: MissedOutages, count_free_years: bool
) -> Iterator[tuple[dict[str, Estimate], PlaceSimulation]]:
    """The means of the measured indices of each place in turn."""
    largest, years = _largest(places), simulation.moments.count
    for place, at in enumerate(places.names):
        local = simulation
        if place:
            moments = record.moments(simulation.moments, place)
            local = replace(simulation, moments=moments, lacking=missed.lacking(moments, place, at))
        most = {name: float(largest[name][place]) for name in local.moments.names}
        own = {name: local.mean(catalogued(name), most[name], name, at) for name in most}
        if "ECOST" in own:
            own["ECOST"] = replace(own["ECOST"], basis="repair times drawn at random")
        if count_free_years:
            own["LOSS_FREE_YEARS"] = yearly.share_of_years(
                "LOSS_FREE_YEARS", years - local.moments.hits(AFFECTED), years, at
            )
        yield own, PlaceSimulation(local, most)


def _statistics(
    places: Places,
    options: FeederSequential,
    record: SimulatedRecord,
    means: list[Estimate],
    wanted: Mapping[str, list[str]],
) -> Iterator[Estimate]:
    largest, offered = _largest(places), sequential_provides(places.system, options)
    place_of = {at: place for place, at in enumerate(places.names)}
    for mean in means:
        asked = wanted if mean.at == SYSTEM else options.statistics
        if mean.index not in asked or mean.index not in offered[mean.at.partition("/")[0]].yearly:
            continue
        names, place = [name for name in dict.fromkeys(asked[mean.index]) if name != "mean"], place_of[mean.at]
        if mean.value is None:
            yield from (undefined(mean.index, mean.note or "", mean.at, name) for name in names)
            continue
        ordered, most = record.ordered(mean.index, place), float(largest[_measure_of(mean.index)][place])
        if mean.index in _COMPLEMENTS:
            ordered, most = np.maximum(1 - ordered[::-1] / most, 0.0), 1.0
        yield from yearly.yearly_statistics(mean, ordered, names, most)
