"""Whether the hours without supply are few enough to be added up as if outages never overlapped."""

from collections.abc import Iterator

import numpy as np

from gridproof.errors import UnfitDataError
from gridproof.methods.feeder import contributions
from gridproof.methods.feeder.effects import Effects
from gridproof.methods.feeder.supply import Supply
from gridproof.numerics.arrays import Floats
from gridproof.systems.feeder.model import FeederSystem
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.wording import grouped, listed

_LONG_OUT = 0.01
"""Of the year. Ignoring overlaps overstates the hours by up to the share of the year that they take."""
_ELEMENTS_NAMED = 3


def expected_hours(system: FeederSystem, effects: Effects) -> Floats:
    """By load point: all its hours without supply in a year, whether or not the indices count them."""
    by_zone = effects.spread(system.zones, effects.rate_per_yr(system) * _mean_h(effects))
    return by_zone[system.load_points.zone]


def refuse_more_than_a_year(system: FeederSystem, effects: Effects, out_h: Floats, bulk: Supply | None) -> None:
    """`out_h` holds the `expected_hours`."""
    supply_h = bulk.time_out_h if bulk else 0.0
    worst = int(np.argmax(out_h))
    if out_h[worst] + supply_h <= HOURS_PER_YEAR * (1 + 1e-9):
        return
    causes = _worst_elements(system, effects, worst)
    if bulk and supply_h:
        causes.insert(0, f"the supply from '{bulk.reference.from_method}' ({grouped(supply_h)} h)")
    raise UnfitDataError(
        f"the outages of load point '{system.load_points.ids[worst]}' add up to {grouped(out_h[worst] + supply_h)} h "
        f"a year, and a year has 8760 h. The largest parts come from {listed(causes)}. Check the units of the rates, "
        "lengths and times; a rate may be per 100 km or per 1000 km"
    )


def overlap_warnings(system: FeederSystem, out_h: Floats) -> Iterator[str]:
    """`out_h` holds the `expected_hours`."""
    long_out = [system.load_points.ids[at] for at in np.flatnonzero(out_h > _LONG_OUT * HOURS_PER_YEAR).tolist()]
    if long_out:
        yield (
            f"The time without supply is above {100 * _LONG_OUT:g} % of the year at {listed(long_out)}. At worst it is "
            f"{grouped(out_h.max())} h, with all that the indices leave out. Outages then often overlap, which is "
            f"ignored here, so the interruptions and their hours are overstated by up to "
            f"{100 * out_h.max() / HOURS_PER_YEAR:.0f} %. Check the units of the rates, lengths and times."
        )


def overfull_year_warnings(longest_h: float) -> Iterator[str]:
    """`longest_h` is the most hours without supply that a simulation reports for one year."""
    if longest_h > HOURS_PER_YEAR:
        yield (
            f"A simulated year has {grouped(longest_h)} h without supply, which is more than a year holds. An outage "
            "counts wholly in the year in which it begins, and overlapping ones are added up, so the spread and the "
            "highest percentiles are overstated. Check the longest repair times and their 'repair_sd_h'."
        )


def _mean_h(effects: Effects) -> Floats:
    return effects.chance * effects.time_h + (1 - effects.chance) * effects.fallback_h


def _worst_elements(system: FeederSystem, effects: Effects, load_point: int) -> list[str]:
    at_load_point = np.zeros(len(system.zones))
    at_load_point[system.load_points.zone[load_point]] = 1.0
    hours = contributions.by_element(system, effects, effects.covered(system.zones, at_load_point) * _mean_h(effects))
    worst = np.argsort(-hours, kind="stable")[:_ELEMENTS_NAMED].tolist()
    return [f"{system.elements.names[at]} ({grouped(hours[at], int(hours[at] < 10))} h)" for at in worst if hours[at]]
