"""The expected sums over all failure modes, for the method `failure-effects`."""

from dataclasses import dataclass

import numpy as np

from gridproof.methods.feeder.counting import amounts
from gridproof.methods.feeder.effects import Effects
from gridproof.methods.feeder.indices import FeederIndices, all_indices
from gridproof.methods.feeder.options import Counting
from gridproof.methods.feeder.places import Places, catalogued
from gridproof.methods.feeder.supply import BulkSupply
from gridproof.numerics.arrays import Floats
from gridproof.results.result import Estimate, exact
from gridproof.systems.feeder.model import FeederSystem


@dataclass(frozen=True)
class ExpectedSums:
    by_step: dict[str, Floats]
    """The expected `amounts` that each step adds whenever it occurs."""
    by_zone: dict[str, Floats]
    """Their sums over a year, for a load point in each zone."""
    by_place: dict[str, Floats]
    """The measured indices of each place."""


def expected_sums(places: Places, effects: Effects, options: Counting) -> ExpectedSums:
    """Weighs the effect of every step by its rate, and adds these up by zone and by place."""
    system = places.system
    by_step, rate_per_yr = _expected_amounts(system, effects, options), effects.rate_per_yr(system)
    by_zone = {name: effects.spread(system.zones, rate_per_yr * amount) for name, amount in by_step.items()}
    # The number of a load point's interruptions in a year is Poisson.
    by_place = places.measures(by_zone, affected=-np.expm1(-by_zone["count"]))
    return ExpectedSums(by_step, by_zone, by_place)


def expected_indices(places: Places, options: Counting, sums: ExpectedSums, bulk: BulkSupply | None) -> FeederIndices:
    columns = [(name, catalogued(name), values.tolist()) for name, values in sums.by_place.items()]

    def measured_at(place: int, at: str) -> dict[str, Estimate]:
        return {name: exact(index, values[place], at) for name, index, values in columns}

    return all_indices(places, options, ((measured_at(place, at), None) for place, at in enumerate(places.names)), bulk)


def _expected_amounts(system: FeederSystem, effects: Effects, options: Counting) -> dict[str, Floats]:
    """For each step, q f(t) + (1 - q) f(u): switching after t succeeds with the chance q, or else the loads wait u.

    No mean duration will do, since neither the cost nor the threshold is linear in the duration.
    """
    switched = amounts(system, options, effects.kind, effects.time_h, effects.time_h)
    fallen_back = amounts(system, options, effects.kind, effects.fallback_h, effects.fallback_h)
    return {name: effects.chance * switched[name] + (1 - effects.chance) * fallen_back[name] for name in switched}
