"""A plain generation system as the arrays that the sequential kernel works on."""

import math
from typing import NamedTuple

import numpy as np

from gridproof.numerics.arrays import Floats, Ints, Keys
from gridproof.numerics.streams import stream_key
from gridproof.systems.generation.model import QUANTA_PER_MW, GenerationSystem, Units
from gridproof.systems.load import SteppedLoad

QUANTITIES = (
    "LOLE",
    "EENS",
    "SAIDI",
    "LOLE_DAILY_PEAK",
    "LOL_DAYS",
    "PEAK_SHORTFALL",
    "LOLF",
    "SAIFI",
    "SAIFI_RISES",
    "LONGEST_EVENT",
    "event_depths",
)
"""The rows of the kernel's yearly totals."""


class Fleet(NamedTuple):
    """One entry per unit that can fail."""

    keys: Keys
    capacity_quanta: Ints
    unavailability: Floats
    mttf_h: Floats
    mttr_h: Floats
    usable_quanta: int
    step_h: float
    """How often the states are read; 0 for continuously."""


class Demand(NamedTuple):
    """The load, and the windows into which the period is cut so that most of it needs no close look."""

    load_mw: Floats
    ends_h: Floats
    window_h: float
    window_peak_mw: Floats
    window_first_segment: Ints
    slack_h: float
    """Instants closer than this are one and the same, apart by rounding alone."""


class Days(NamedTuple):
    offset_h: float
    month: Ints
    peak_instant_h: Floats
    by_hour: bool
    """Whether to book each shortfall to its month and hour."""


class Model(NamedTuple):
    fleet: Fleet
    demand: Demand
    days: Days


def changes_per_period(system: GenerationSystem) -> float:
    """The expected number of failures and repairs."""
    others = (*system.ties, *system.devices)
    return system.period_h * (system.units.changes_per_h + sum(each.chain.changes_per_h for each in others))


def is_plain(system: GenerationSystem) -> bool:
    """Whether it has only two-state, exponential units of constant capacity, on one node under one load."""
    details = system.units.details
    unusual = any(detail.varies or detail.states or detail.stays or detail.rate_profiles for detail in details)
    unusual = unusual or bool(system.changing_by_steps)
    return not (unusual or system.has_areas or system.has_memory or system.weather_years or system.load_factors)


def days_of(load: SteppedLoad) -> Days:
    calendar = load.calendar
    return Days(calendar.offset_h, calendar.month_of_day(), load.daily_peaks[1], load.kind != "constant")


def prepare(system: GenerationSystem, seed: int, continuous: bool) -> Model:
    load = system.load
    assert isinstance(load, SteppedLoad)
    step_h = 0.0 if continuous else load.step_h
    return Model(
        _fleet(system.units, seed, step_h),
        _demand(load, changes_per_period(system), step_h),
        days_of(load),
    )


def raised(model: Model, extra_mw: float) -> Model:
    """With firm capacity added, or taken away."""
    usable_quanta = model.fleet.usable_quanta + round(extra_mw * QUANTA_PER_MW)
    return model._replace(fleet=model.fleet._replace(usable_quanta=usable_quanta))


def _fleet(units: Units, seed: int, step_h: float) -> Fleet:
    failing = units.failing()
    rows = np.repeat(np.arange(len(failing.ids)), failing.count)
    members = [(id, member) for id, count in zip(failing.ids, failing.count, strict=True) for member in range(count)]
    return Fleet(
        np.array([stream_key(seed, "unit", id, str(member)) for id, member in members], dtype=np.uint64),
        failing.capacity_quanta[rows],
        failing.outages.unavailability[rows],
        1 / failing.outages.failure_rate_per_h[rows],
        1 / failing.outages.repair_rate_per_h[rows],
        units.usable_quanta,
        float(step_h),
    )


def _demand(load: SteppedLoad, changes: float, step_h: float) -> Demand:
    wanted = max(changes / 2, len(load.load_mw) / 32, 1.0)
    # A power of two, so that dividing a time by it rounds nothing.
    window_h = 2.0 ** round(math.log2(max(load.period_h / wanted, step_h)))
    starts_h = np.arange(math.ceil(load.period_h / window_h)) * window_h
    first = np.searchsorted(load.ends_h, starts_h, side="right")
    last = np.searchsorted(load.ends_h, np.minimum(starts_h + window_h, load.period_h))
    peaks_mw = np.maximum(np.maximum.reduceat(load.load_mw, first), load.load_mw[last])
    return Demand(load.load_mw, load.ends_h, window_h, peaks_mw, first, 1e-11 * load.period_h if step_h else 0.0)
