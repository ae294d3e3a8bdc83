"""Where a resource is not represented quite as it was written."""

import math
from collections.abc import Iterator

import numpy as np

from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.random_load import RandomLoad
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW, SteppedLoad
from gridproof.wording import quoted

_LEAST_MEAN_FACTOR, _MOST_MEAN_FACTOR = 0.8, 1.25
"""Factors of a load forecast average about 1. Outside this range they were probably written as deviations."""


def resource_warnings(system: GenerationSystem) -> list[str]:
    return [*_without_order(system), *_between_steps(system), *_beyond_the_load(system), *_off_centre(system)]


def _without_order(system: GenerationSystem) -> Iterator[str]:
    loads = [area.load for area in system.areas]
    timed = all(isinstance(load, SteppedLoad) or (isinstance(load, RandomLoad) and load.ordered) for load in loads)
    if not timed and (system.has_series or system.units.varies.any()):
        yield (
            "A load without an order in time is taken as independent of the series and the maintenance. If they "
            "follow the season or the hour, as the load does, the risk is misjudged; give the load as a series."
        )


def _between_steps(system: GenerationSystem) -> Iterator[str]:
    step_h = system.step_h
    times = [(each.id, "payback_h", float(np.max(each.payback_h)), 1) for each in system.shifting]
    times += [(each.id, "max_call_h", each.max_call_h, 0) for each in system.interruptible]
    for id, key, time_h, rounded_up in times:
        if math.isfinite(time_h) and abs(time_h / step_h - round(time_h / step_h)) > 1e-6:
            acts_as_h = (time_h // step_h + rounded_up) * step_h
            yield f"In steps of {step_h:g} h, the '{key}' of '{id}' acts as {acts_as_h:g} h, not {time_h:g} h."


def _beyond_the_load(system: GenerationSystem) -> Iterator[str]:
    """Warns where flexible demand exceeds its area's load, as a neighbour could then call for all of it."""
    powers = [(each.area, each.deferral_mw) for each in system.shifting]
    powers += [(each.area, each.power_mw) for each in system.interruptible]
    least_factor, areas = min((each.factor for each in system.load_factors), default=1.0), []
    for area in system.areas if system.ties else ():
        load, own_mw = area.load, [mw for id, mw in powers if id == area.id]
        if own_mw and isinstance(load, SteppedLoad):
            flexible_mw, load_mw = sum(own_mw), load.load_mw
            if isinstance(flexible_mw, np.ndarray):
                load_mw = load_mw[np.searchsorted(load.ends_h, (np.arange(len(flexible_mw)) + 0.5) * system.step_h)]
            if np.any(flexible_mw > least_factor * load_mw + SHORTFALL_TOLERANCE_MW):
                areas.append(area.id)
    if areas:
        yield (
            f"The flexible demand of {quoted(areas)} is at times more than the load there. The excess helps other "
            "areas as if it were generation, which understates their risk; limit it with a 'profile'."
        )


def _off_centre(system: GenerationSystem) -> Iterator[str]:
    mean = sum(each.factor * each.weight for each in system.load_factors)
    if system.load_factors and not _LEAST_MEAN_FACTOR <= mean <= _MOST_MEAN_FACTOR:
        yield f"The factors of 'load_uncertainty' average {mean:.3g}. Write 5 % above the forecast as 1.05."
