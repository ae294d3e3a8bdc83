"""The ties that restore nobody, and why."""

import math
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from gridproof.methods.feeder.effects import Effects
from gridproof.methods.feeder.transfers import LOAD_ROUNDING, tie_zones
from gridproof.numerics.arrays import Floats
from gridproof.systems.feeder.model import FeederSystem, FeederTie


class WhyIdle(Enum):
    NO_CHANCE = auto()
    """Its transfer never succeeds."""
    NO_DEVICE = auto()
    """No device parts the loads at one of its ends from a fault."""
    NO_LOAD = auto()
    """No load point lies behind those devices."""
    TOO_SMALL = auto()
    """Even the least load that it could take over exceeds its capacity."""
    NO_GAIN = auto()
    """Something else always restores the loads as soon."""


class IdleTie(NamedTuple):
    tie: FeederTie
    why: WhyIdle
    least_kw: float
    """The least load that it could take over; infinite if there is none."""


def idle_ties(system: FeederSystem, effects: Effects) -> Iterator[IdleTie]:
    """The ties through which no outage restores any load point."""
    if not system.ties or not len(effects.tie):
        return
    load_points = system.by_zone(np.ones(len(system.load_points.ids)))
    used = set(effects.tie[effects.covered(system.zones, load_points) > 0].tolist())
    if used.issuperset(range(len(system.ties))):
        return
    least_kw = _least_loads_kw(system, load_points)
    for place, (tie, (zones, join)) in enumerate(zip(system.ties, tie_zones(system), strict=True)):
        if place not in used:
            ends = [zone for zone in zones if zone > join and system.zones.parent[zone] >= 0]
            loads_kw = [least_kw[zone][1] for zone in ends if least_kw[zone][0] > join]
            yield IdleTie(tie, _why_idle(tie, bool(ends), loads_kw), min(loads_kw, default=math.inf))


def _least_loads_kw(system: FeederSystem, load_points: Floats) -> list[tuple[int, float]]:
    """For each zone: the nearest device at or above it with a load point below it (or -1), and all that load."""
    zones = system.zones
    has_load = (zones.below(load_points) > 0).tolist()
    load_kw = zones.below(system.by_zone(system.load_points.kw(system.tie_load))).tolist()
    found: list[tuple[int, float]] = []
    for zone, parent in enumerate(zones.parent.tolist()):
        if parent < 0:
            found.append((-1, 0.0))
        else:
            found.append((zone, load_kw[zone]) if has_load[zone] else found[parent])
    return found


def _why_idle(tie: FeederTie, has_device: bool, loads_kw: list[float]) -> WhyIdle:
    """`loads_kw` holds the least load that the tie could take over at each of its ends."""
    if tie.probability == 0:
        return WhyIdle.NO_CHANCE
    if not has_device:
        return WhyIdle.NO_DEVICE
    if not loads_kw:
        return WhyIdle.NO_LOAD
    if min(loads_kw) * (1 - LOAD_ROUNDING) > tie.capacity_kw:
        return WhyIdle.TOO_SMALL
    return WhyIdle.NO_GAIN
