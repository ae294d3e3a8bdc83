"""The assumptions and warnings of both methods."""

from collections.abc import Iterator

from gridproof.methods.feeder.counting import Counting, extrapolation_warnings, has_momentary
from gridproof.methods.feeder.effects import Effects
from gridproof.methods.feeder.idle_ties import idle_tie_warnings
from gridproof.methods.feeder.supply import Supply
from gridproof.methods.feeder.time_out import overlap_warnings
from gridproof.numerics.arrays import Floats
from gridproof.systems.feeder.model import PLANNED, TEMPORARY, FeederSystem


def assumptions(system: FeederSystem, options: Counting) -> Iterator[str]:
    yield "Outages occur at constant rates, one at a time. A year has 8760 h, and each load stays at its average."
    yield (
        "The first device above a fault that works clears it, and all customers below that device lose supply. Those "
        "above the faulted zone get it back by the quickest device in between, unless the mean repair time is shorter."
    )
    if system.ties:
        yield (
            f"A tie takes over everything below one device, if that {system.tie_load} load fits its capacity and its "
            "far end has supply. All switching times run from the fault. If a transfer fails, no second tie is tried."
        )
    if system.has(TEMPORARY):
        yield (
            "A temporary fault is momentary if a recloser clears it, and otherwise lasts until the breaker is closed "
            "or the fuse renewed ('reset_h', or else 'switching_h'). A sequence of reclosings counts once."
        )
    short = (
        f"Interruptions of {options.sustained.words} are sustained; the others" if options.sustained else "Reclosings"
    )
    if has_momentary(system, options):
        yield f"{short} count in MAIFI alone."
    else:
        yield "Every interruption counts as sustained, however short it is."
    if system.has(PLANNED):
        where = "included in" if options.include_planned else "reported apart, and left out of"
        yield (
            "Planned work interrupts only its own zone and what no tie can take over beforehand. It is "
            f"{where} SAIFI, SAIDI, EENS and the indices that follow from them."
        )
    elif options.include_planned and options.supply is None:
        yield "No planned work is given, so 'include_planned' has no effect."
    yield (
        "C of a feeder or of the system is the mean over its customers, and so equals ASAI. The affected customers "
        "of CAIFI and ACCI are those interrupted at least once in a year."
    )


def exclusions(system: FeederSystem, options: Counting, bulk: Supply | None) -> list[str]:
    left_out = [f"in the bulk supply, {each}" for each in bulk.source.exclusions] if bulk else []
    if system.has(PLANNED) and not options.include_planned:
        left_out.insert(0, "planned work, which has indices of its own")
    return left_out


def warnings(system: FeederSystem, effects: Effects, options: Counting, out_h: Floats) -> Iterator[str]:
    """`out_h` is the expected time without supply of each load point."""
    yield from overlap_warnings(system, out_h)
    yield from idle_tie_warnings(system, effects)
    yield from extrapolation_warnings(system, effects, options)
