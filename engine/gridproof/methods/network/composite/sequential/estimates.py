"""The indices of the simulated years of a network: their means, and their statistics over the years."""

from dataclasses import replace

from gridproof.methods.generation.sequential.missed_losses import MissedLosses
from gridproof.methods.monte_carlo import yearly
from gridproof.methods.monte_carlo.simulation import SimulationRun
from gridproof.methods.network.composite import indices, notes
from gridproof.methods.network.composite.model import CompositeModel
from gridproof.methods.network.composite.options import CompositeSequential
from gridproof.methods.network.composite.quantities import BEGUN, BY_RISES, HELD
from gridproof.methods.network.composite.sequential import missed_years
from gridproof.methods.network.composite.sequential.events import YEARLY_QUANTITIES
from gridproof.methods.network.composite.sequential.missed_years import MissedLossChecks
from gridproof.methods.network.composite.sequential.years import NetworkYearSums
from gridproof.results.result import SYSTEM, Estimate, undefined

MEASURED = (*HELD, *BEGUN, "SAIFI_RISES")
WITH_STATISTICS = (*MEASURED, "C", "G", "LOLP", "EPNS", "NEUE", "ASAI", "AENS", "ACIF", "ACIT")
_ALWAYS_WITH_STATISTICS = ("SAIFI", "EENS", "LOLE", "LOLF")


class NetworkYearEstimates:
    """Makes the estimates of every place, with intervals that allow for the losses which the years lack."""

    def __init__(
        self, model: CompositeModel, checks: MissedLossChecks, options: CompositeSequential, sums: NetworkYearSums
    ) -> None:
        self._options, self._sums = options, sums
        self._places = indices.places(model, rises="SAIFI_RISES")
        self._numbers = {place.at: at for at, place in enumerate(self._places)}
        self._bases = indices.bases_of(model, SAIFI_RISES=notes.EVERY_RISE)
        self.wanted = yearly.wanted_statistics(options, _ALWAYS_WITH_STATISTICS)
        """The statistics of the system's indices."""
        years = sums.moments[0].count
        of_zones = missed_years.of_zones(checks.zones, sums.drawn, years)
        of_outages = list(missed_years.of_outages(model, checks, sums.drawn, years))
        self.missed = MissedLosses(of_zones, options.shedding == "proportional")
        self.lacking = [
            self.missed.lacking(sums.moments[at], place.at, [(miss, by_place[:, at]) for miss, by_place in of_outages])
            for at, place in enumerate(self._places)
        ]
        """By place and quantity, what the mean lacks."""

    def of_all_places(self) -> list[Estimate]:
        at_buses = yearly.wanted_statistics(self._options, ())
        found: list[Estimate] = []
        for at, place in enumerate(self._places):
            run = SimulationRun(self._options, self._sums.moments[at], [], lacking=self.lacking[at])
            means = list(indices.estimates(place, run, {}, self._bases))
            wanted = self.wanted if place.at == SYSTEM else at_buses
            found += means
            for mean in means:
                if mean.index in wanted:
                    found += self._statistics(at, mean, wanted[mean.index])
        return found

    def _statistics(self, at: int, mean: Estimate, names: list[str]) -> list[Estimate]:
        place = self._places[at]
        if mean.value is None:
            return [undefined(mean.index, mean.note or "", place.at, name) for name in names]
        quantity, factor, offset = place.derived[mean.index]
        ordered = offset + factor * self._sums.ordered(quantity, at)
        if factor < 0:
            ordered = ordered[::-1]
        return yearly.yearly_statistics(mean, ordered, names, offset or factor * place.largest[quantity])

    def recounted(self, estimate: Estimate) -> Estimate:
        """The estimate with every rise in the share shed counted in place of the events."""
        at = self._numbers[estimate.at]
        place = self._places[at]
        swapped = BY_RISES | {rises: events for events, rises in BY_RISES.items()}
        moments = replace(self._sums.moments[at], names=tuple(swapped.get(name, name) for name in YEARLY_QUANTITIES))
        lacking = {swapped.get(name, name): each for name, each in self.lacking[at].items()}
        run = SimulationRun(self._options, moments, [], lacking=lacking)
        (mean,) = indices.estimates(place._replace(indices=[estimate.index]), run, {}, {})
        if estimate.statistic == "mean":
            return mean
        name = BY_RISES[place.derived[estimate.index].quantity]
        return yearly.yearly_statistics(mean, self._sums.ordered(name, at), [estimate.statistic], place.largest[name])[
            0
        ]
