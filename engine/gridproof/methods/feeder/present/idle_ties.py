"""The warnings about ties that restore nobody."""

import math
from collections.abc import Iterator

from gridproof.methods.feeder.effects import Effects
from gridproof.methods.feeder.idle_ties import IdleTie, WhyIdle, idle_ties
from gridproof.systems.feeder.model import FeederSystem
from gridproof.wording import quoted

_REASONS = {
    WhyIdle.NO_CHANCE: "Its 'transfer_probability' is 0. Correct that, or leave the tie out.",
    WhyIdle.NO_DEVICE: (
        "No device can be opened to part the loads at one of its ends from a fault, while the other end has supply. "
        "Add the switches to 'devices', or check the tie's nodes."
    ),
    WhyIdle.NO_LOAD: "No load point lies behind the devices that could be opened for it. Check the tie's nodes.",
    WhyIdle.NO_GAIN: (
        "In every outage, its far end is without supply too, or the repair, other switching or another tie restores "
        "the loads at least as soon. Check its nodes, and its 'switching_h' and that of the devices."
    ),
}
_MOST_WARNINGS = 8


def idle_tie_warnings(system: FeederSystem, effects: Effects) -> Iterator[str]:
    """One warning for each reason, with the ties that it applies to."""
    by_reason: dict[str, list[str]] = {}
    for idle in idle_ties(system, effects):
        by_reason.setdefault(_reason(system, idle), []).append(idle.tie.id)
    reasons = list(by_reason.items())
    for reason, ids in reasons[:_MOST_WARNINGS]:
        subject = f"The tie {quoted(ids)}" if len(ids) == 1 else f"Each of the ties {quoted(ids)}"
        yield f"{subject} never restores anyone, so the results are as without it. {reason}"
    if further := [id for _, ids in reasons[_MOST_WARNINGS:] for id in ids]:
        yield f"Further ties never restore anyone: {quoted(further)}. Check their nodes, times and capacities."


def _reason(system: FeederSystem, idle: IdleTie) -> str:
    if idle.why is WhyIdle.TOO_SMALL:
        return (
            f"Its 'capacity_kw' is {idle.tie.capacity_kw:g}, but the least {system.tie_load} load that it could take "
            f"over is {idle.least_kw:.6g} kW. Check the unit, or add a switch that parts a smaller load."
        )
    if idle.why is WhyIdle.NO_GAIN and math.isfinite(idle.tie.capacity_kw):
        return f"{_REASONS[idle.why]} The loads that it would help may also be too large for its 'capacity_kw'."
    return _REASONS[idle.why]
