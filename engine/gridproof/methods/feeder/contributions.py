"""The part that each element has in the system's indices."""

from collections.abc import Mapping

import numpy as np

from gridproof.methods.feeder.counting import cost_key, load_by_damage
from gridproof.methods.feeder.effects import Effects
from gridproof.numerics.arrays import Floats
from gridproof.systems.feeder.model import FeederSystem


def by_element(system: FeederSystem, effects: Effects, by_step: Floats) -> Floats:
    """The yearly part of each element in an index, given what each step adds to the index when it occurs."""
    outages = system.outages
    of_group = np.bincount(effects.group[effects.outcome], by_step * effects.probability[effects.outcome])
    of_outage = outages.rate_per_yr * of_group[effects.group_of_outage]
    return np.bincount(outages.element, of_outage, len(system.elements.names)).astype(np.float64)


def contributions(system: FeederSystem, effects: Effects, by_step: Mapping[str, Floats]) -> dict[str, Floats]:
    """For each index of the system, the part of each element. `by_step` holds the expected `amounts`."""
    loads = system.load_points
    share = effects.covered(system.zones, system.by_zone(loads.customers)) / loads.customers.sum()
    parts = {"SAIFI": share * by_step["count"], "SAIDI": share * by_step["hours"]}
    if by_step["momentary"].any():
        parts["MAIFI"] = share * by_step["momentary"]
    if loads.average_kw is not None:
        parts["EENS"] = effects.covered(system.zones, system.by_zone(loads.average_kw / 1000)) * by_step["hours"]
    if system.damage:
        costs = [kw * by_step[cost_key(place)] for place, (_, kw) in enumerate(load_by_damage(system, effects))]
        parts["ECOST"] = np.sum(costs, axis=0)
    return {index: by_element(system, effects, part) for index, part in parts.items()}
