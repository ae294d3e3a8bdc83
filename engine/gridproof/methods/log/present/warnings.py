"""The warnings about a log and its rules."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.log.filters import Filter, filters
from gridproof.methods.log.major_days import HISTORY_YEARS, LEAST_HISTORY_DAYS, MajorDays
from gridproof.methods.log.options import Rules
from gridproof.methods.log.present.assumptions import customers_left_out
from gridproof.methods.log.reclosings import MomentaryEvents
from gridproof.methods.log.scope import Scope, emptied_groups
from gridproof.methods.log.selection import Selection
from gridproof.spelling import twin_warnings
from gridproof.systems.log.model import LogSystem
from gridproof.wording import counted, grouped, listed, suggestion

_NOTABLE_SHARE = 0.01
"""In a long log, a few momentary and sustained rows have as many customers and close times by chance."""


def warnings(
    scope: Scope, options: Rules, selection: Selection, major: MajorDays, events: MomentaryEvents
) -> Iterator[str]:
    for rule in filters(scope.system, options):
        yield from _on_filter(scope.system, rule)
    yield from _on_customers_left_out(scope, options)
    yield from _on_unknown_loads(scope.system, selection)
    yield from _on_unclear_lockouts(events)
    if major.fit and major.fit.first_day is None:
        yield (
            f"T_MED rests on the {counted(major.fit.days, 'day')} with any SAIDI in the period itself, as the log has "
            f"fewer than {LEAST_HISTORY_DAYS} such days in the {HISTORY_YEARS} years before it. Add earlier records, "
            "or give 't_med_min'."
        )


def _on_filter(system: LogSystem, rule: Filter) -> Iterator[str]:
    yield from twin_warnings(rule.key, rule.name, rule.twins)
    for labels, value in rule.unmatched(system):
        yield f"'{rule.key}' names '{value}', but no row has that in '{rule.name}'{suggestion(value, labels.names[1:])}"
    if missed := rule.empty_rows_of_named_events(system):
        yield (
            f"'{rule.key}' does not take {counted(missed, 'row')} in which '{rule.name}' is empty, although it "
            "takes another row of the same event. A merged cell leaves such gaps when a sheet is saved as text. "
            "Fill in every row, or read the workbook itself."
        )


def _on_customers_left_out(scope: Scope, options: Rules) -> Iterator[str]:
    for rule, groups in emptied_groups(scope.system, options):
        yield (
            f"The rule on '{rule.name}' leaves no row of {listed(groups)}, whose customers count as served and never "
            "interrupted. To leave those customers out too, name the groups in a rule on 'group'."
        )
    if not scope.knows_customers:
        yield (
            f"The rules leave out {customers_left_out(scope)}, but the customers of the groups are not known. The "
            f"system's indices are still shared among all {grouped(scope.system.customers_served)} customers, and so "
            "are too good. Give 'groups' or 'group_customers'."
        )


def _on_unknown_loads(system: LogSystem, selection: Selection) -> Iterator[str]:
    records = system.records
    for values, what, indices in (
        (records.energy_mwh, "load lost", "ENS and AIT are too low, and G too high"),
        (records.kva if system.kva_served else None, "connected load", "ASIFI and ASIDI are too low"),
    ):
        if values is not None and (unknown := int((np.isnan(values) & selection.sustained).sum())):
            effect = indices if unknown < selection.sustained.sum() else "what rests on it is undefined"
            yield f"The {what} is not known for {counted(unknown, 'counted row')}, so {effect}."


def _on_unclear_lockouts(events: MomentaryEvents) -> Iterator[str]:
    if events.unclear > _NOTABLE_SHARE * events.customers:
        yield (
            f"MAIFI_E may be too high by up to {100 * events.unclear / events.customers:.0f} % of its value. A "
            "sustained interruption follows some reclosings within five minutes, and the records do not say whether "
            "it is of the same customers. Give each block of customers its own rows, with a 'customer_id'."
        )
