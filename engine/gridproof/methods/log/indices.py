"""All indices of a log: of the system and of its groups, with and without major event days."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from gridproof.methods.log import notes
from gridproof.methods.log.formulas import group_indices, sums_by, system_indices
from gridproof.methods.log.major_days import MajorDays
from gridproof.methods.log.options import Rules
from gridproof.methods.log.reclosings import MomentaryEvents, momentary_events
from gridproof.methods.log.scope import Scope
from gridproof.methods.log.selection import Selection
from gridproof.results.result import SYSTEM, Estimate, exact, undefined
from gridproof.systems.log.model import LogSystem

_ALSO_WITHOUT_MED = ("SAIFI", "SAIDI", "CAIDI", "ENS")
WITHOUT_MED = tuple(f"{index}_WITHOUT_MED" for index in _ALSO_WITHOUT_MED)
BY_KIND = ("SAIFI_UNPLANNED", "SAIFI_PLANNED", "SAIDI_UNPLANNED", "SAIDI_PLANNED")


@dataclass(frozen=True)
class RecordedIndices:
    estimates: list[Estimate]
    """Every index that is reported, in the order of the report."""
    all_days: dict[str, Estimate]
    """The system's indices, by name."""
    ordinary_days: dict[str, Estimate]
    """The same without the major event days."""
    of_groups: list[Estimate]
    """The groups' indices over all days."""
    momentary_events: MomentaryEvents


def recorded_indices(scope: Scope, options: Rules, selection: Selection, major: MajorDays) -> RecordedIndices:
    """Adds up the selected records. Every group goes by the major event days of the system."""
    system = scope.system
    events = momentary_events(system.records, selection.momentary, selection.is_long)
    all_days = system_indices(system, options, selection, events)
    ordinary = selection.only(~np.isin(system.day_of_period, major.days))
    ordinary_days = _of_ordinary_days(system, options, ordinary) if len(major.days) else all_days
    of_groups = list(_of_groups(scope, selection))
    estimates = [
        *all_days.values(),
        *_major_day_indices(major, ordinary_days),
        *_planned_and_unplanned(system, selection),
        *of_groups,
        *_of_groups_on_ordinary_days(scope, ordinary, major),
    ]
    estimates = [replace(each, basis=options.basis) if each.at == SYSTEM else each for each in estimates]
    return RecordedIndices(estimates, all_days, ordinary_days, of_groups, events)


def _of_ordinary_days(system: LogSystem, options: Rules, ordinary: Selection) -> dict[str, Estimate]:
    # A count of customers from outside the log holds for all days only.
    options = options.model_copy(update={"customers_affected": None})
    events = momentary_events(system.records, ordinary.momentary, ordinary.is_long)
    return system_indices(system, options, ordinary, events)


def _major_day_indices(major: MajorDays, ordinary_days: Mapping[str, Estimate]) -> list[Estimate]:
    found = [
        exact("T_MED", major.threshold_h or 0.0),
        exact("MAJOR_EVENT_DAYS", len(major.days)),
        *(replace(ordinary_days[index], index=f"{index}_WITHOUT_MED") for index in _ALSO_WITHOUT_MED),
    ]
    return found if major.threshold_h else [undefined(each.index, notes.NO_THRESHOLD) for each in found]


def _planned_and_unplanned(system: LogSystem, selection: Selection) -> Iterator[Estimate]:
    if system.records.planned is None:
        return
    sums = sums_by(system.records.labels["planned"], system.records, selection)
    totals = [*sums.interruptions[1:], *sums.hours[1:]]
    for index, total in zip(BY_KIND, totals, strict=True):
        yield exact(index, total / system.customers_served)


def _of_groups(scope: Scope, selection: Selection) -> Iterator[Estimate]:
    system, left_out = scope.system, set(scope.left_out)
    labels = system.records.labels.get("group")
    if not labels:
        return
    sums = sums_by(labels, system.records, selection)
    places = {name: place for place, name in enumerate(labels.names)}
    for id, served in system.group_customers.items():
        for each in group_indices(sums, places.get(id), served, system.period_h, f"group/{id}"):
            yield undefined(each.index, notes.GROUP_LEFT_OUT, each.at) if id in left_out else each


def _of_groups_on_ordinary_days(scope: Scope, ordinary: Selection, major: MajorDays) -> Iterator[Estimate]:
    for each in _of_groups(scope, ordinary):
        if each.index in _ALSO_WITHOUT_MED:
            index = f"{each.index}_WITHOUT_MED"
            yield replace(each, index=index) if major.threshold_h else undefined(index, notes.NO_THRESHOLD, each.at)
