"""The ties that restore nobody, and why."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.feeder.effects import Effects
from gridproof.methods.feeder.transfers import tie_zones
from gridproof.numerics.arrays import Floats
from gridproof.systems.feeder.model import FeederSystem, Tie
from gridproof.wording import quoted

_NO_CHANCE = "Its 'transfer_probability' is 0. Correct that, or leave the tie out."
_NO_DEVICE = (
    "No device can be opened to part the loads at one of its ends from a fault, while the other end has supply. Add "
    "the switches to 'devices', or check the tie's nodes."
)
_NO_LOAD = "No load point lies behind the devices that could be opened for it. Check the tie's nodes."
_NO_GAIN = (
    "In every outage, its far end is without supply too, or the repair, other switching or another tie restores the "
    "loads at least as soon. Check its nodes, and its 'switching_h' and that of the devices."
)
_MOST_WARNINGS = 8


def idle_tie_warnings(system: FeederSystem, effects: Effects) -> Iterator[str]:
    """One for each reason, with the ties that it applies to."""
    if not system.ties or not len(effects.tie):
        return
    load_points = system.by_zone(np.ones(len(system.load_points.ids)))
    used = set(effects.tie[effects.covered(system.zones, load_points) > 0].tolist())
    if used.issuperset(range(len(system.ties))):
        return
    least_kw = _least_loads_kw(system, load_points)
    by_reason: dict[str, list[str]] = {}
    for place, (tie, (zones, join)) in enumerate(zip(system.ties, tie_zones(system), strict=True)):
        if place not in used:
            ends = [zone for zone in zones if zone > join and system.zones.parent[zone] >= 0]
            loads_kw = [least_kw[zone][1] for zone in ends if least_kw[zone][0] > join]
            by_reason.setdefault(_reason(system, tie, bool(ends), loads_kw), []).append(tie.id)
    reasons = list(by_reason.items())
    for reason, ids in reasons[:_MOST_WARNINGS]:
        subject = f"The tie {quoted(ids)}" if len(ids) == 1 else f"Each of the ties {quoted(ids)}"
        yield f"{subject} never restores anyone, so the results are as without it. {reason}"
    if further := [id for _, ids in reasons[_MOST_WARNINGS:] for id in ids]:
        yield f"Further ties never restore anyone: {quoted(further)}. Check their nodes, times and capacities."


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


def _reason(system: FeederSystem, tie: Tie, has_device: bool, loads_kw: list[float]) -> str:
    """`loads_kw` holds the least load that it could take over at each of its ends."""
    if tie.probability == 0:
        return _NO_CHANCE
    if not has_device:
        return _NO_DEVICE
    if not loads_kw:
        return _NO_LOAD
    if min(loads_kw) * (1 - 1e-12) > tie.capacity_kw:
        return (
            f"Its 'capacity_kw' is {tie.capacity_kw:g}, but the least {system.tie_load} load that it could take over "
            f"is {min(loads_kw):.6g} kW. Check the unit, or add a switch that parts a smaller load."
        )
    if tie.capacity_kw < np.inf:
        return f"{_NO_GAIN} The loads that it would help may also be too large for its 'capacity_kw'."
    return _NO_GAIN
