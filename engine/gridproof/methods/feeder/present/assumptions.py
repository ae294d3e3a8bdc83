"""Every assumption that the report states for a feeder method, and what its indices leave out."""

from collections.abc import Iterator

from gridproof.methods.feeder.counting import has_momentary
from gridproof.methods.feeder.options import Counting, FeederSequential
from gridproof.methods.feeder.supply import BulkSupply
from gridproof.systems.feeder.model import PLANNED, TEMPORARY, FeederSystem


def failure_effects_assumptions(system: FeederSystem, options: Counting, bulk: BulkSupply | None) -> Iterator[str]:
    yield from _of_both_methods(system, options)
    if system.damage:
        yield (
            "ECOST takes each repair to last its mean time. Between the given durations, log cost is linear in log "
            "time."
        )
    if bulk:
        yield _on_bulk_supply(bulk)


def sequential_assumptions(system: FeederSystem, options: FeederSequential, bulk: BulkSupply | None) -> Iterator[str]:
    yield from _of_both_methods(system, options)
    yield (
        "Years are independent. Faults and planned work arrive at random (Poisson), and count wholly in the year in "
        "which they begin."
    )
    yield (
        "Each fault has one repair time, drawn from its component's distribution (exponential unless stated). "
        "Switching times are fixed. The mean repair time, not the drawn one, decides who is switched and what counts "
        "as sustained."
    )
    if not options.statistics and options.statistics_at != FeederSequential.model_fields["statistics_at"].default:
        yield "No 'statistics' are asked for, so 'statistics_at' has no effect."
    if bulk:
        yield (
            "The means include the bulk supply. Its single years are not known, so the distributions and their "
            "statistics cover the feeders' part alone."
        )
        yield _on_bulk_supply(bulk)


def exclusions(system: FeederSystem, options: Counting, bulk: BulkSupply | None) -> list[str]:
    """The interruptions that the indices leave out, in words for the first page of the report."""
    left_out = [f"in the bulk supply, {each}" for each in bulk.source.exclusions] if bulk else []
    if system.has(PLANNED) and not options.include_planned:
        left_out.insert(0, "planned work, which has indices of its own")
    return left_out


def _of_both_methods(system: FeederSystem, options: Counting) -> Iterator[str]:
    yield "Outages occur at constant rates, one at a time. A year has 8760 h, and each load stays at its average."
    yield (
        "The first working device above a fault clears it, and all customers below that device lose supply. Those "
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
    yield _on_short_interruptions(system, options)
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


def _on_short_interruptions(system: FeederSystem, options: Counting) -> str:
    if options.sustained:
        return f"Interruptions of {options.sustained.words} are sustained; the others count in MAIFI alone."
    if has_momentary(system, options):
        return "Reclosings count in MAIFI alone."
    return "Every interruption counts as sustained, however short it is."


def _on_bulk_supply(bulk: BulkSupply) -> str:
    ending = "and they are in neither MAIFI nor ECOST."
    if bulk.momentary is not None:
        ending = "and they are not in ECOST. Those that are momentary count in MAIFI alone."
    return (
        f"Every load point also has the SAIFI and SAIDI that method '{bulk.reference.from_method}' gives at "
        f"'{bulk.reference.at}', scaled from its period of {bulk.source.period_h:g} h to 8760 h, and loses the "
        "same share of its energy. No tie helps against these interruptions, they never overlap with a feeder's, "
        f"{ending}"
    )
