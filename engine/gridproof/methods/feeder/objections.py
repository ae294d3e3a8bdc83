"""Why a feeder system cannot be studied as it is."""

from collections.abc import Iterator

import numpy as np

from gridproof.errors import UnfitDataError
from gridproof.methods.contract import Objection
from gridproof.methods.feeder.effects import Effects
from gridproof.methods.feeder.options import FeederSequential, with_target
from gridproof.methods.feeder.places import measured
from gridproof.methods.feeder.sequential_indices import places_kept, sequential_provides
from gridproof.methods.feeder.supply import BulkSupply
from gridproof.methods.feeder.time_out import expected_hours, hours_by_element
from gridproof.methods.monte_carlo.objections import simulation_objections
from gridproof.results.result import SYSTEM
from gridproof.systems.feeder.model import FeederSystem
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.wording import grouped, listed

_ROUNDING = 1e-9
_ELEMENTS_NAMED = 3
_MOST_EVENTS_PER_YEAR = 1_000_000
"""All events of a simulated year are held in memory at once."""
_MOST_KEPT = 200_000_000
"""So many yearly values take 1.6 GB."""


def refuse_more_than_a_year(system: FeederSystem, effects: Effects, bulk: BulkSupply | None) -> None:
    """Stops if a load point is out for more hours than a year has, which points to a wrong unit."""
    out_h = expected_hours(system, effects)
    supply_h = bulk.time_out_h if bulk else 0.0
    worst = int(np.argmax(out_h))
    if out_h[worst] + supply_h <= HOURS_PER_YEAR * (1 + _ROUNDING):
        return
    causes = _worst_elements(system, effects, worst)
    if bulk and supply_h:
        causes.insert(0, f"the supply from '{bulk.reference.from_method}' ({grouped(supply_h)} h)")
    raise UnfitDataError(
        f"the outages of load point '{system.load_points.ids[worst]}' add up to {grouped(out_h[worst] + supply_h)} h "
        f"a year, and a year has 8760 h. The largest parts come from {listed(causes)}. Check the units of the rates, "
        "lengths and times; a rate may be per 100 km or per 1000 km"
    )


def sequential_objections(system: FeederSystem, options: FeederSequential) -> Iterator[Objection]:
    targets = [name for name in measured(system) if system.load_points.average_kw is not None or "EENS" not in name]
    yield from simulation_objections(
        with_target(system, options), targets, sequential_provides(system, options)[SYSTEM].yearly
    )
    if (events := system.outages.rate_per_yr.sum()) > _MOST_EVENTS_PER_YEAR:
        yield Objection(
            f"the system has about {events:.2g} outages a year, and the limit is {grouped(_MOST_EVENTS_PER_YEAR)}; "
            "check the units of the rates, or use 'failure-effects'"
        )
    kept = options.most * sum(places for places in places_kept(system, options).values() if places > 1)
    if kept > _MOST_KEPT:
        yield Objection(
            f"the statistics of all feeders and load points need {kept:.2g} yearly values, and the limit is "
            f"{_MOST_KEPT:.0g}; simulate fewer years, or write statistics_at: [feeder] or []"
        )


def _worst_elements(system: FeederSystem, effects: Effects, load_point: int) -> list[str]:
    hours = hours_by_element(system, effects, load_point)
    worst = np.argsort(-hours, kind="stable")[:_ELEMENTS_NAMED].tolist()
    return [f"{system.elements.names[at]} ({grouped(hours[at], int(hours[at] < 10))} h)" for at in worst if hours[at]]
