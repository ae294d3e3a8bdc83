"""The options that both methods share, and what an interruption adds to each index under them."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from gridproof.methods.contract import FromMethod
from gridproof.methods.feeder.effects import Effects
from gridproof.methods.options import Options
from gridproof.methods.sustained import Sustained
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.results.counted import Counted
from gridproof.results.result import SYSTEM, Estimate
from gridproof.systems.damage import DamageFunction
from gridproof.systems.feeder.model import PLANNED, RECLOSER, FeederSystem


class Counting(Options):
    sustained: Sustained | None = None
    """Shorter interruptions go to MAIFI. Without it, only reclosing does."""
    include_planned: bool = False
    """Whether planned work counts in SAIFI, SAIDI, EENS and the indices that follow from them."""
    supply: FromMethod | None = None
    """The result for the bulk supply point, whose interruptions are added to those of the feeders."""


def with_basis(system: FeederSystem, options: Counting, estimates: Iterable[Estimate]) -> list[Estimate]:
    """Tells the system's indices under different rules apart, which are not meant to agree."""
    rules = [
        options.sustained and f"sustained if {options.sustained.words}",
        options.include_planned and system.has(PLANNED) and "with planned work",
        options.supply and f"with the supply of {options.supply.from_method} at {options.supply.at}",
    ]
    words = [rule for rule in rules if isinstance(rule, str)]
    return [
        replace(each, basis="; ".join(filter(None, [each.basis, *words]))) if words and each.at == SYSTEM else each
        for each in estimates
    ]


def counted(system: FeederSystem, options: Counting) -> Counted:
    """The rules of a result, for a method that takes it as its `supply`."""
    rules = Counted()
    if options.sustained:
        rules = Counted(shortest_s=options.sustained.shortest_s, threshold=options.sustained.words)
    if system.has(PLANNED):
        return replace(rules, planned="included" if options.include_planned else "left out")
    return rules


def amounts(system: FeederSystem, options: Counting, kind: Ints, mean_h: Floats, actual_h: Floats) -> dict[str, Floats]:
    """What interruptions add to the sums of a load point. Their mean durations say under which heading they count.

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
    """That of the cost per kW by one of the damage functions."""
    return f"cost {damage}"


def _headings(duration_h: Floats, kind: Ints, options: Counting) -> tuple[Flags, Flags, Flags]:
    is_planned, lasts = kind == PLANNED, duration_h > 0
    is_long = lasts & options.sustained.includes(duration_h) if options.sustained else lasts
    counts = ~is_planned | (lasts & options.include_planned)
    return counts & is_long, counts & ~is_long, is_planned & is_long


def load_by_damage(system: FeederSystem, effects: Effects) -> Iterator[tuple[DamageFunction, Floats]]:
    """Each damage function, with the kW under it that each step covers."""
    for place, function in enumerate(system.damage):
        yield function, effects.covered(system.zones, system.by_zone(system.costed_kw(place)))


def extrapolation_warnings(system: FeederSystem, effects: Effects, options: Counting) -> Iterator[str]:
    durations_h, kinds = np.concatenate([effects.time_h, effects.fallback_h]), np.tile(effects.kind, 2)
    occurs = np.concatenate([effects.chance > 0, effects.chance < 1]) & _headings(durations_h, kinds, options)[0]
    for function, load_kw in load_by_damage(system, effects):
        costed = durations_h[occurs & np.tile(load_kw > 0, 2)]
        if len(costed) and not function.covers(costed.min(), costed.max()):
            whose = f" of '{function.customer_type}'" if function.customer_type else ""
            yield (
                f"The damage function{whose} is given from {function.duration_h[0]:.3g} to "
                f"{function.duration_h[-1]:.3g} h, but interruptions last from {costed.min():.3g} to "
                f"{costed.max():.3g} h. Its end segments are extended, so ECOST is uncertain."
            )
