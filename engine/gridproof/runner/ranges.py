"""Keeping sampled estimates within the range that their index can have.

A normal interval knows nothing of that range, and a mean of weighted samples can itself fall just outside it. The true
value cannot, so cutting both back only brings them nearer to it.
"""

import math
from dataclasses import replace

from gridproof.results.catalogue import CATALOGUE
from gridproof.results.result import Estimate, Result
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.load import SteppedLoad
from gridproof.systems.network.model import NetworkSystem
from gridproof.systems.system import System

CUT_BACK = "The mean of the samples fell just outside the range of this index, and is cut back to it."

_SIGNED = frozenset(
    {"flow", "reactive_flow", "angle", "output", "reactive_output", "TIE_FLOW", "EENS_AVOIDED"}
    | {"voltage_margin", "stability_margin", "TSAM", "losses", "cost"}
)
"""Directed quantities, margins and benefits. Losses and costs follow data that may be negative."""
_HOURS = frozenset({"LOLE", "UNREPAID_HOURS", "SAIDI", "ACIT", "SAIDI_GENERATION", "SAIDI_NETWORK"})
_DAYS = frozenset({"LOLE_DAILY_PEAK", "LOL_DAYS"})
_ALL_PPM = 1e6
_MOST_STD_ERRORS = 5.0
"""Sampling does not explain a value further outside its range than this. Cutting it back would hide a fault."""


def within_range(result: Result, system: System) -> Result:
    """The result itself if nothing lies outside, which is the rule."""
    cut = {
        at: inside
        for at, estimate in enumerate(result.indices)
        if estimate.interval and (inside := _cut_back(estimate, *range_of(estimate, result, system))) is not estimate
    }
    if not cut:
        return result
    return replace(result, indices=[cut.get(at, estimate) for at, estimate in enumerate(result.indices)])


def range_of(estimate: Estimate, result: Result, system: System) -> tuple[float, float]:
    """The least and the most that an estimate can be."""
    index = estimate.index
    if estimate.statistic.startswith("share_"):
        return 0.0, 1.0
    if estimate.statistic == "sd":
        return 0.0, math.inf
    if index == "losses" and isinstance(system, NetworkSystem) and not (system.branches.r_pu < 0).any():
        return 0.0, math.inf
    if index in _SIGNED:
        return -math.inf, math.inf
    if CATALOGUE[index].is_share:
        return 0.0, 1.0
    if index == "NEUE":
        return 0.0, _ALL_PPM
    if index in _DAYS and isinstance(system, GenerationSystem):
        return 0.0, _most_days(system)
    if index in _HOURS and result.period_h is not None:
        is_of_one_year = estimate.statistic != "mean" or estimate.at.startswith("weather_year/")
        if is_of_one_year and isinstance(system, GenerationSystem):
            return 0.0, max(case.year.length_h for case in system.cases)
        return 0.0, result.period_h
    return 0.0, math.inf


def _most_days(system: GenerationSystem) -> float:
    """The calendar days that the longest weather year touches."""
    loads = (case.loads[0] for case in system.cases)
    return max(float(load.calendar.days) if isinstance(load, SteppedLoad) else math.inf for load in loads)


def _cut_back(estimate: Estimate, least: float, most: float) -> Estimate:
    if estimate.value is None or estimate.interval is None or estimate.certain:
        return estimate
    low, high = estimate.interval
    if least <= min(low, estimate.value) and max(high, estimate.value) <= most:
        return estimate
    value = min(max(estimate.value, least), most)
    if abs(value - estimate.value) > _MOST_STD_ERRORS * (estimate.std_error or 0.0):
        return estimate
    if value == estimate.value:
        return replace(estimate, interval=(max(low, least), min(high, most)))
    # Where the value moves, the end that lies inside moves with it, so that the interval never shrinks to a point.
    shift = value - estimate.value
    interval = max(low + shift, least), min(high + shift, most)
    return replace(estimate, value=value, interval=interval, note=f"{estimate.note or ''} {CUT_BACK}".lstrip())
