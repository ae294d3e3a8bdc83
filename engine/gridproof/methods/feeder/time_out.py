"""The whole time without supply, which must be short if outages are to be added up as if they never overlapped."""

import numpy as np

from gridproof.methods.feeder.contributions import by_element
from gridproof.methods.feeder.effects import Effects
from gridproof.numerics.arrays import Floats
from gridproof.systems.feeder.model import FeederSystem


def expected_hours(system: FeederSystem, effects: Effects) -> Floats:
    """The yearly hours without supply of each load point, whether or not the indices count them."""
    by_zone = effects.spread(system.zones, effects.rate_per_yr(system) * _mean_h(effects))
    return by_zone[system.load_points.zone]


def hours_by_element(system: FeederSystem, effects: Effects, load_point: int) -> Floats:
    """The part of each element in the `expected_hours` of one load point."""
    at_load_point = np.zeros(len(system.zones))
    at_load_point[system.load_points.zone[load_point]] = 1.0
    return by_element(system, effects, effects.covered(system.zones, at_load_point) * _mean_h(effects))


def _mean_h(effects: Effects) -> Floats:
    return effects.chance * effects.time_h + (1 - effects.chance) * effects.fallback_h
