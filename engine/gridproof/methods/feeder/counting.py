"""Which interruptions count, and what each adds to the indices."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from gridproof.methods.feeder.effects import Effects
from gridproof.methods.feeder.options import Counting
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.results.counted import Counted
from gridproof.results.result import SYSTEM, Estimate
from gridproof.systems.damage import DamageFunction
from gridproof.systems.feeder.model import PLANNED, RECLOSER, FeederSystem


def with_basis(system: FeederSystem, options: Counting, estimates: Iterable[Estimate]) -> list[Estimate]:
    """Labels the system's indices with the rules, since results under different rules are not meant to agree."""
    rules = []
    if options.sustained:
        rules.append(f"sustained if {options.sustained.words}")
    if options.include_planned and system.has(PLANNED):
        rules.append("with planned work")
    if options.supply:
        rules.append(f"with the supply of {options.supply.from_method} at {options.supply.at}")

    def labelled(estimate: Estimate) -> Estimate:
        return replace(estimate, basis="; ".join([estimate.basis, *rules] if estimate.basis else rules))

    return [labelled(each) if rules and each.at == SYSTEM else each for each in estimates]


def counted(system: FeederSystem, options: Counting) -> Counted:
    """The rules of a result, for a method that takes it as its `supply`."""
    rules = Counted()
    if options.sustained:
        rules = Counted(shortest_s=options.sustained.shortest_s, threshold=options.sustained.words)
    if system.has(PLANNED):
        return replace(rules, planned="included" if options.include_planned else "left out")
    return rules


def amounts(system: FeederSystem, options: Counting, kind: Ints, mean_h: Floats, actual_h: Floats) -> dict[str, Floats]:
    """What interruptions add to the sums of a load point. Their mean durations decide whether they are sustained.

    A duration of 0 is a reclosing after a fault, or a load that was moved before planned work.
    """
    sustained, momentary, planned = _headings(mean_h, kind, options)
    found: dict[str, Floats] = {
        "count": sustained.astype(float),
        "hours": actual_h * sustained,
        "momentary": momentary.astype(float),
    }
    if system.has(PLANNED):
        found |= {"planned count": planned.astype(float), "planned hours": actual_h * planned}
    return found | {cost_key(place): each.at(found["hours"]) for place, each in enumerate(system.damage)}


def has_momentary(system: FeederSystem, options: Counting) -> bool:
    """Whether any interruption can count as momentary."""
    return options.sustained is not None or RECLOSER in system.zones.device_types


def cost_key(damage: int) -> str:
    """The key among the `amounts` of the cost per kW under one of the damage functions."""
    return f"cost {damage}"


def _headings(duration_h: Floats, kind: Ints, options: Counting) -> tuple[Flags, Flags, Flags]:
    """Flags the interruptions that count as sustained, as momentary, and in the indices of planned work."""
    is_planned, lasts = kind == PLANNED, duration_h > 0
    is_long = lasts & options.sustained.includes(duration_h) if options.sustained else lasts
    counts = ~is_planned | (lasts & options.include_planned)
    return counts & is_long, counts & ~is_long, is_planned & is_long


def load_by_damage(system: FeederSystem, effects: Effects) -> Iterator[tuple[DamageFunction, Floats]]:
    """Each damage function, with the kW under it that each step covers."""
    for place, function in enumerate(system.damage):
        yield function, effects.covered(system.zones, system.by_zone(system.costed_kw(place)))


def costed_durations_h(
    system: FeederSystem, effects: Effects, options: Counting
) -> Iterator[tuple[DamageFunction, Floats]]:
    """Each damage function, with the mean durations of the interruptions that it is applied to."""
    durations_h, kinds = np.concatenate([effects.time_h, effects.fallback_h]), np.tile(effects.kind, 2)
    occurs = np.concatenate([effects.chance > 0, effects.chance < 1]) & _headings(durations_h, kinds, options)[0]
    for function, load_kw in load_by_damage(system, effects):
        yield function, durations_h[occurs & np.tile(load_kw > 0, 2)]
