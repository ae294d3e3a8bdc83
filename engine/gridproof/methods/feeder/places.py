"""The system, its feeders and its load points as one list of places, and the sums over each."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from gridproof.methods.feeder.counting import cost_key
from gridproof.numerics.arrays import Floats
from gridproof.results.result import SYSTEM
from gridproof.systems.feeder.model import PLANNED, FeederSystem
from gridproof.systems.outages import HOURS_PER_YEAR

AFFECTED = "affected"
"""The share of the customers who are interrupted at least once in a year."""
PLANNED_INDICES = ("SAIFI_PLANNED", "SAIDI_PLANNED", "EENS_PLANNED")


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
        """Adds the values of the load points up by place."""
        by_feeder = self.system.by_feeder(of_load_points)
        return np.concatenate([by_feeder.sum(axis=-1, keepdims=True), by_feeder, of_load_points], axis=-1)

    def customer_means(self, by_zone: Floats) -> Floats:
        """The mean over the customers of each place, of a quantity that is known for each zone."""
        loads = self.system.load_points
        of_load_points = by_zone[..., loads.zone]
        means = self.sums(of_load_points * loads.customers) / np.maximum(self.sums(loads.customers), 1)
        means[..., self.first_load_point :] = of_load_points
        return means

    def energy_mwh(self, hours_by_zone: Floats) -> Floats:
        """The energy that each place would have taken in these hours."""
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


def measured(system: FeederSystem) -> list[str]:
    """The indices that are sums over interruptions. All others follow from them."""
    indices = ["SAIFI", "SAIDI", "EENS", "MAIFI"]
    if system.has(PLANNED):
        indices += PLANNED_INDICES
    if system.damage:
        indices.append("ECOST")
    return indices


def catalogued(name: str) -> str:
    """The index of the catalogue that stands for a measure. `AFFECTED` is never reported, and borrows CAIFI."""
    return "CAIFI" if name == AFFECTED else name
