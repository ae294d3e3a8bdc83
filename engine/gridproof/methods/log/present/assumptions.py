"""The assumptions that the report states for a log."""

from collections.abc import Iterator

from gridproof.methods.log import notes
from gridproof.methods.log.major_days import MajorDays
from gridproof.methods.log.options import Rules
from gridproof.methods.log.reclosings import MomentaryEvents
from gridproof.methods.log.scope import Scope
from gridproof.results.catalogue import is_year
from gridproof.systems.log.model import LogSystem
from gridproof.wording import counted, grouped, listed


def assumptions(scope: Scope, options: Rules, major: MajorDays, events: MomentaryEvents) -> Iterator[str]:
    yield from _on_counting(scope.system, options)
    yield from _on_reclosings(events)
    if scope.drops_customers and scope.knows_customers:
        yield (
            f"The rules leave out {customers_left_out(scope)}. The system's indices are those of the other "
            f"{grouped(scope.system.customers_served)} customers, whose demand and connected load are not known."
        )
    yield from _on_major_days(scope, options, major)


def customers_left_out(scope: Scope) -> str:
    return listed(scope.left_out) or "the customers outside the groups"


def _on_counting(system: LogSystem, options: Rules) -> Iterator[str]:
    yield (
        "Each row is one interruption of its customers. Those restored in steps count once, and those who lose supply "
        "again count again. Major event days and planned work count, but for the rows that are listed as left out."
    )
    yield "C is the mean over the customers, and so equals ASAI. MAIFI can count only what the log has recorded."
    if not is_year(system.period_h):
        yield f"The indices are totals over the period's {counted(system.days, 'day')}, not scaled to a year."
    if system.records.energy_mwh is not None:
        yield "The load lost is taken to stay constant during an interruption. EENS stands for the recorded ENS."
    if system.records.customer is not None:
        yield (
            f"CEMI counts the customers with {options.cemi_interruptions} or more interruptions, CELID_S those with "
            f"one of {options.celid_single_h:g} h or more, and CELID_T those with a total of "
            f"{options.celid_total_h:g} h or more."
        )
    if options.customers_affected:
        yield f"CAIFI and CTAIDI rest on the {grouped(options.customers_affected)} affected customers that are stated."


def _on_reclosings(events: MomentaryEvents) -> Iterator[str]:
    if events.locked_out:
        yield (
            f"{notes.LOCKOUTS_LEFT_OUT} ({counted(round(events.locked_out), 'customer')}), which is a sustained "
            "interruption of the same customers within five minutes. MAIFI counts every recorded operation."
        )
    if events.repeated:
        yield f"{notes.SEQUENCES_BY_CUSTOMER}."


def _on_major_days(scope: Scope, options: Rules, major: MajorDays) -> Iterator[str]:
    if options.t_med_min is not None:
        yield "T_MED is given in the scenario."
    if major.fit and major.fit.first_day:
        yield (
            f"T_MED rests on the {counted(major.fit.days, 'day')} with any SAIDI from {major.fit.first_day} until the "
            "period begins, with the period's customers."
        )
    if scope.left_out and major.threshold_h:
        yield (
            "The major event days are those of the remaining customers. For a group's indices without the days of the "
            "whole system, leave no group out, and read them under that group."
        )
