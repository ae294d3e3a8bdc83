"""A check of the simulated years of a feeder system against the means and variances that its failure effects give.

Outages come as a Poisson process, so the variance of a year's sum is the sum of rate x mean square over them. One
interval in 40 lies below the exact mean by chance. It is too narrow only if its standard error is too small as well.
"""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gridproof.methods.feeder.contributions import by_element
from gridproof.methods.feeder.counting import amounts
from gridproof.methods.feeder.places import Places
from gridproof.methods.feeder.sequential_years import FeederModel
from gridproof.methods.monte_carlo.missed_years import reach_of
from gridproof.numerics.arrays import Floats
from gridproof.numerics.durations import DISTRIBUTIONS
from gridproof.numerics.moments import Moments
from gridproof.numerics.ranking import largest_first

_AMOUNT_OF = {
    "SAIDI": "hours",
    "EENS": "hours",
    "SAIFI": "count",
    "MAIFI": "momentary",
    "SAIDI_PLANNED": "planned hours",
    "EENS_PLANNED": "planned hours",
    "SAIFI_PLANNED": "planned count",
}
_TOO_SMALL = 1.5
"""The exact standard error over the simulated one, from which an interval covers only 80 % of the time."""
_NAMED_SHARE = 0.2
"""An element is named if its part of the variance is at least this share of the largest part."""


class Understated(NamedTuple):
    measure: str
    at: str
    simulated: float
    exact: float
    elements: list[str]
    """Those whose outages weigh most in the variance."""


@dataclass
class MissedOutages:
    model: FeederModel
    places: list[str] = field(default_factory=list)
    first: Understated | None = None

    def lacking(self, moments: Moments, place: int, at: str) -> dict[str, float]:
        """By measure, what the means of a place lack. ECOST is taken to lack the same share as EENS."""
        lacking = {}
        for name in (name for name in _AMOUNT_OF if name in moments.names):
            mean, exact = moments.mean(name), float(self._means[name][place])
            if exact <= mean or exact - mean <= reach_of(moments, name):
                continue
            if self.variance(name, place) / moments.count > (_TOO_SMALL * moments.std_error(name)) ** 2:
                lacking[name] = exact - mean
                self.first = self.first or Understated(name, at, mean, exact, self._elements(name, place))
        if lacking:
            self.places.append(at)
        if "EENS" in lacking and "ECOST" in moments.names:
            lacking["ECOST"] = moments.mean("ECOST") * lacking["EENS"] / moments.mean("EENS")
        return lacking

    @cached_property
    def _by_step(self) -> dict[str, tuple[Floats, Floats]]:
        """The mean and the standard deviation of each amount, when a step occurs."""
        system, effects, outages = self.model.system, self.model.effects, self.model.system.outages
        rates = np.bincount(effects.group_of_outage, outages.rate_per_yr)
        variation = np.where(outages.distribution == DISTRIBUTIONS.index("fixed"), 0.0, outages.variation)
        of_group = np.bincount(effects.group_of_outage, outages.rate_per_yr * variation**2)
        of_repair = (of_group / np.maximum(rates, 1e-300))[
            effects.group[effects.outcome]
        ] * effects.falls_back_on_repair
        switched, waited = (
            amounts(system, self.model.options, effects.kind, each, each)
            for each in (effects.time_h, effects.fallback_h)
        )
        chance, found = effects.chance, {}
        for name in switched:
            variance = chance * (1 - chance) * (waited[name] - switched[name]) ** 2
            if name.endswith("hours"):
                variance += (1 - chance) * waited[name] ** 2 * of_repair
            found[name] = chance * switched[name] + (1 - chance) * waited[name], np.sqrt(variance)
        return found

    @cached_property
    def _means(self) -> dict[str, Floats]:
        by_zone = {name: self._by_zone(mean) for name, (mean, _) in self._by_step.items()}
        return Places(self.model.system).measures(by_zone, affected=by_zone["count"])

    @cached_property
    def _variances_by_zone(self) -> dict[str, Floats]:
        return {name: self._by_zone(mean**2 + sd**2) for name, (mean, sd) in self._by_step.items()}

    def _by_zone(self, by_step: Floats) -> Floats:
        system, effects = self.model.system, self.model.effects
        return effects.spread(system.zones, effects.rate_per_yr(system) * by_step)

    def variance(self, name: str, place: int) -> float:
        """Of a measure, between years."""
        system = self.model.system
        point = place - Places(system).first_load_point
        if point < 0:
            return float(self._variance_by_element(name, place).sum())
        weight = system.load_points.kw("average")[point] / 1000 if name.startswith("EENS") else 1.0
        return float(weight**2 * self._variances_by_zone[_AMOUNT_OF[name]][system.load_points.zone[point]])

    def _variance_by_element(self, name: str, place: int) -> Floats:
        """The steps of one outage are taken to vary together, as they do through its repair time."""
        system, effects = self.model.system, self.model.effects
        covered = effects.covered(system.zones, system.by_zone(self._weights(name, place)))
        mean, sd = (np.bincount(effects.outcome, covered * each) for each in self._by_step[_AMOUNT_OF[name]])
        per_step = (mean**2 + sd**2)[effects.outcome] / np.bincount(effects.outcome)[effects.outcome]
        return by_element(system, effects, per_step)

    def _weights(self, name: str, place: int) -> Floats:
        """Of the load points, in a measure of one place."""
        loads = self.model.system.load_points
        point = place - Places(self.model.system).first_load_point
        if point >= 0:
            inside = np.arange(len(loads.ids)) == point
        else:
            inside = loads.feeder == place - 1 if place else np.ones(len(loads.ids), bool)
        if name.startswith("EENS"):
            return np.asarray(inside * loads.kw("average") / 1000)
        customers = inside * (loads.customers if point < 0 else 1.0)
        return np.asarray(customers / customers.sum())

    def _elements(self, name: str, place: int) -> list[str]:
        parts, names = self._variance_by_element(name, place), self.model.system.elements.names
        return [names[at] for at in largest_first(parts)[: np.count_nonzero(parts >= _NAMED_SHARE * parts.max())]]
