"""The indices that a log of interruptions gives, with and without major event days."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from gridproof.methods.contract import Context, Method, Objection, Offer
from gridproof.methods.log import major_days, reclosing_remarks
from gridproof.methods.log.breakdowns import breakdowns
from gridproof.methods.log.formulas import OF_GROUPS, OF_THE_SYSTEM, group_indices, sums_by, system_indices
from gridproof.methods.log.prediction import beside_prediction
from gridproof.methods.log.reclosings import momentary_events
from gridproof.methods.log.scope import Scope, scope_objections, scope_of
from gridproof.methods.log.selection import Rules, Selection, objections, select, unmatched_warnings
from gridproof.numerics.arrays import Flags
from gridproof.results.catalogue import is_year, printed_unit
from gridproof.results.exhibits import Column, Exhibits, Fact, Table
from gridproof.results.result import SYSTEM, Estimate, Result, exact, undefined
from gridproof.systems.log.model import LogSystem
from gridproof.wording import counted, grouped

_WITHOUT_MED = ("SAIFI", "SAIDI", "CAIDI", "ENS")
_NAMES_WITHOUT_MED = tuple(f"{index}_WITHOUT_MED" for index in _WITHOUT_MED)
_BY_KIND = ("SAIFI_UNPLANNED", "SAIFI_PLANNED", "SAIDI_UNPLANNED", "SAIDI_PLANNED")


def run(system: LogSystem, options: Rules, context: Context) -> Result:
    scope = scope_of(system, options)
    system, selection = scope.system, select(system, options)
    events = momentary_events(
        system.records, selection.momentary, options.sustained.includes(system.records.duration_h)
    )
    plain = system_indices(system, options, selection.sustained, selection.momentary, events)
    major = major_days.major_days(system, options, selection)
    ordinary = _without_days(system, options, selection, major) if len(major.days) else plain
    of_groups = list(_group_indices(system, selection.sustained, selection.momentary, set(scope.left_out)))
    indices = [*plain.values(), *_major_day_indices(major, ordinary), *_by_kind(system, selection), *of_groups]
    indices += _groups_without_days(system, selection, major, set(scope.left_out))
    shown, compared = breakdowns(system, selection, of_groups), Exhibits()
    if options.predicted is not None:
        compared = beside_prediction(indices, system.period_h, options.predicted, context.result_of(options.predicted))
    with_and_without = [_with_and_without(plain, ordinary, system.period_h)] if len(major.days) else []
    return Result(
        period_h=system.period_h,
        exclusions=selection.exclusions,
        counted=selection.rules,
        indices=[replace(each, basis=options.basis) if each.at == SYSTEM else each for each in indices],
        facts=[*_facts(system, options, plain), *major.facts],
        tables=[
            selection.account,
            *compared.tables,
            *with_and_without,
            *major_days.day_tables(system, major),
            *shown.tables,
        ],
        distributions=[*shown.distributions, *compared.distributions],
        curves=[*major_days.daily_plots(system, major), *shown.curves],
        assumptions=[
            *_assumptions(system, options),
            *reclosing_remarks.assumptions(events),
            *scope.assumptions,
            *major.assumptions,
            *_whose_major_days(scope, major),
            *compared.assumptions,
        ],
        warnings=[
            *unmatched_warnings(system, options),
            *scope.warnings,
            *_warnings(system, selection),
            *reclosing_remarks.warnings(events),
            *major.warnings,
            *compared.warnings,
        ],
    )


def _without_days(
    system: LogSystem, options: Rules, selection: Selection, major: major_days.MajorDays
) -> dict[str, Estimate]:
    ordinary = ~np.isin(system.day_of_period, major.days)
    # A count of customers from outside the log holds for all days only.
    options = options.model_copy(update={"customers_affected": None})
    momentary = selection.momentary & ordinary
    events = momentary_events(system.records, momentary, options.sustained.includes(system.records.duration_h))
    return system_indices(system, options, selection.sustained & ordinary, momentary, events)


def _groups_without_days(
    system: LogSystem, selection: Selection, major: major_days.MajorDays, left_out: set[str]
) -> Iterator[Estimate]:
    """The major event days are those of the system, for every group."""
    ordinary = ~np.isin(system.day_of_period, major.days)
    for each in _group_indices(system, selection.sustained & ordinary, selection.momentary & ordinary, left_out):
        if each.index in _WITHOUT_MED:
            index = f"{each.index}_WITHOUT_MED"
            yield (
                replace(each, index=index) if major.threshold_h else undefined(index, major_days.NO_THRESHOLD, each.at)
            )


def _whose_major_days(scope: Scope, major: major_days.MajorDays) -> Iterator[str]:
    if scope.left_out and major.threshold_h:
        yield (
            "The major event days are those of the remaining customers. For a group's indices without the days of the "
            "whole system, leave no group out, and read them under that group."
        )


def _major_day_indices(major: major_days.MajorDays, ordinary: Mapping[str, Estimate]) -> list[Estimate]:
    found = [
        exact("T_MED", major.threshold_h or 0.0),
        exact("MAJOR_EVENT_DAYS", len(major.days)),
        *(replace(ordinary[index], index=f"{index}_WITHOUT_MED") for index in _WITHOUT_MED),
    ]
    return found if major.threshold_h else [undefined(each.index, major_days.NO_THRESHOLD) for each in found]


def _by_kind(system: LogSystem, selection: Selection) -> Iterator[Estimate]:
    if system.records.planned is not None:
        sums = sums_by(system.records.labels["planned"], system.records, selection.sustained, selection.momentary)
        totals = [*sums.interruptions[1:], *sums.hours[1:]]
        yield from (
            exact(index, total / system.customers_served) for index, total in zip(_BY_KIND, totals, strict=True)
        )


def _group_indices(system: LogSystem, sustained: Flags, momentary: Flags, left_out: set[str]) -> Iterator[Estimate]:
    if labels := system.records.labels.get("group"):
        sums = sums_by(labels, system.records, sustained, momentary)
        places = {name: place for place, name in enumerate(labels.names)}
        for id, served in system.group_customers.items():
            found = group_indices(sums, places.get(id), served, system.period_h, f"group/{id}")
            if id in left_out:
                found = (undefined(each.index, "A rule leaves this group out.", each.at) for each in found)
            yield from found


def _with_and_without(plain: Mapping[str, Estimate], ordinary: Mapping[str, Estimate], period_h: float) -> Table:
    indices = [index for index in OF_THE_SYSTEM if plain[index].value is not None and index not in ("EENS", "ASAI")]
    columns = [
        Column("Index", list(indices)),
        Column("Unit", [printed_unit(index, period_h) for index in indices]),
        Column("All days", [plain[index].value for index in indices], digits=7),
        Column("Without major event days", [ordinary[index].value for index in indices], digits=7),
    ]
    return Table("without-major-event-days", "Indices with and without major event days", columns)


def _facts(system: LogSystem, options: Rules, plain: Mapping[str, Estimate]) -> list[Fact]:
    saifi, saidi_min = plain["SAIFI"].value or 0.0, 60 * (plain["SAIDI"].value or 0.0)
    return [
        Fact("Sustained", options.sustained.words),
        Fact("Customers interrupted", round(saifi * system.customers_served)),
        Fact("Customer minutes", saidi_min * system.customers_served),
        Fact("SAIDI in minutes", saidi_min, "min"),
    ]


def _assumptions(system: LogSystem, options: Rules) -> Iterator[str]:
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


def _warnings(system: LogSystem, selection: Selection) -> Iterator[str]:
    records = system.records
    for values, what, indices in (
        (records.energy_mwh, "load lost", "ENS and AIT are too low, and G too high"),
        (records.kva if system.kva_served else None, "connected load", "ASIFI and ASIDI are too low"),
    ):
        if values is not None and (unknown := int((np.isnan(values) & selection.sustained).sum())):
            effect = indices if unknown < selection.sustained.sum() else "what rests on it is undefined"
            yield f"The {what} is not known for {counted(unknown, 'counted row')}, so {effect}."


def _objections(system: LogSystem, options: Rules) -> Iterator[Objection]:
    yield from list(objections(system, options)) or scope_objections(system, options)


def _offers(system: LogSystem, options: Rules) -> dict[str, Offer]:
    indices = [*OF_THE_SYSTEM, "T_MED", "MAJOR_EVENT_DAYS", *_NAMES_WITHOUT_MED]
    return {
        SYSTEM: Offer([*indices, *(() if system.records.planned is None else _BY_KIND)]),
        "group": Offer((*OF_GROUPS, *_NAMES_WITHOUT_MED), tuple(system.group_customers)),
    }


METHOD = Method(
    type="recorded-indices",
    system=LogSystem,
    options=Rules,
    run=run,
    offers=_offers,
    objections=_objections,
    title="Recorded indices",
    description="The interruptions in the log are added up by the declared rules, and every row is accounted for. The "
    "indices say what happened in this period, not what is to be expected.",
)
