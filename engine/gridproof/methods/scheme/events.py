"""The events that interrupt one load point (Billinton and Allan, Reliability Evaluation of Power Systems, 1996)."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import or_
from typing import NamedTuple

from gridproof.methods.scheme.paths import Paths, as_set, members
from gridproof.methods.scheme.protection import Clearing
from gridproof.methods.scheme.restoration import AUTOMATIC, MANUAL, REPAIR, IsolationStage, Restorer, SupplyReturn
from gridproof.methods.scheme.search import Cause, Causes, minimal_cuts
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.scheme.model import Scheme

ORDERS = ("first-order", "second-order", "third-order")
_ROUNDING = 1e-9
"""Mean durations that differ by less than this share are equal on paper."""


def possible_kinds(scheme: Scheme) -> list[str]:
    """The kinds of event for which the scheme has data."""
    has_faults = any(each.active_rate_per_yr for each in scheme.components)
    further = {
        "common-mode": bool(scheme.common_modes),
        "maintenance-overlap": any(each.planned_rate_per_yr for each in scheme.components),
        "active-failure": has_faults,
        "stuck-breaker": has_faults,
        "active-overlap": has_faults,
    }
    return [*ORDERS, *(kind for kind, possible in further.items() if possible)]


class Event(NamedTuple):
    """One way in which a load point loses supply and gets it back."""

    kind: str
    name: str
    """Such as `T1 + T2`. It tells the event from others of its kind."""
    components: int
    """The set of the components that have a part in it."""
    way: str
    """How supply returns: one of `WAYS`."""
    rate_per_yr: float
    hours_per_yr: float
    rates_by_duration: tuple[tuple[float, float], ...]
    """Pairs of hours and a rate per year: an event may end after different times."""


@dataclass(frozen=True)
class LoadPointEvents:
    """The events that interrupt one load point, and what the search for them has learnt of the data."""

    events: list[Event]
    neglected_h_per_yr: float
    """A bound on what cut sets of higher orders would add."""
    unmaintainable: list[str]
    """The components whose maintenance alone would interrupt it."""
    standbys_used: int
    """The set of the normally open components that bring its supply back in some event."""
    tripped_by: int
    """The set of those whose short circuits interrupt it, although their outage alone would not."""
    isolated_unseen: int
    """The set of those after whose short circuits it returns sooner than the drawn switches would allow."""

    @property
    def hours_per_yr(self) -> float:
        return sum(event.hours_per_yr for event in self.events)


class _Onset(NamedTuple):
    """A way to lose supply, before it is known how supply returns."""

    kind: str
    name: str
    components: int
    rate_per_yr: float
    stages: Sequence[IsolationStage]
    latest: SupplyReturn


class LoadPointStudy:
    """Finds the events of one load point: forced outages, overlaps with maintenance, and short circuits."""

    def __init__(self, scheme: Scheme, causes: Causes, clearings: Mapping[int, list[Clearing]], paths: Paths) -> None:
        self._scheme, self._causes, self._clearings, self._paths = scheme, causes, clearings, paths
        self._restorer = Restorer(scheme, paths)
        self._open = self._restorer.normally_open
        self._standbys_used = self._tripped_by = self._isolated_unseen = 0

    def find(self, max_order: int, active_overlaps: bool) -> LoadPointEvents:
        """Finds all events up to an order.

        The cut sets of the scheme in its normal state begin an interruption. Those of the scheme with every switch
        closed begin one that no switching can end.
        """
        searches = [minimal_cuts(self._paths, self._causes, max_order, out) for out in dict.fromkeys([self._open, 0])]
        cuts = [[self._causes.all[at] for at in cut] for cut in sorted({*searches[0].minimal, *searches[-1].minimal})]
        onsets = [onset for cut in cuts for onset in (*self._forced(cut), *_during_maintenance(cut))]
        enough_alone = as_set(cut[0] for cut in searches[0].minimal if len(cut) == 1)
        for failed in self._clearings:
            onsets += self._short_circuits(failed)
            if active_overlaps and max_order > 1:
                onsets += self._short_circuits_during_outages(failed, enough_alone)
        lasting_alone = [self._causes.all[cut[0]] for cut in searches[-1].minimal if len(cut) == 1]
        events = self._events(onsets)
        return LoadPointEvents(
            events,
            HOURS_PER_YEAR * min(sum(search.beyond for search in searches), 1.0),
            [cause.id for cause in lasting_alone if cause.planned_rate_per_yr],
            self._standbys_used,
            self._tripped_by,
            self._isolated_unseen,
        )

    def _events(self, onsets: list[_Onset]) -> list[Event]:
        endings = defaultdict[tuple[str, str, int, str], list[tuple[float, float]]](list)
        for onset in (onset for onset in onsets if onset.rate_per_yr > 0):
            for outcome in self._restorer.outcomes(onset.stages, onset.latest):
                also = "".join(f", {self._scheme.components[at].id} stays open" for at in members(outcome.refusing))
                key = onset.kind, onset.name + also, onset.components | outcome.refusing, outcome.back.way
                endings[key].append((outcome.back.after_h, outcome.probability * onset.rate_per_yr))
                if outcome.probability > 0:
                    self._standbys_used |= outcome.closing
        events = (
            Event(*key, sum(rate for _, rate in pairs), sum(rate * hours for hours, rate in pairs), tuple(pairs))
            for key, pairs in endings.items()
        )
        return [event for event in events if event.rate_per_yr > 0]

    def _forced(self, cut: list[Cause]) -> Iterator[_Onset]:
        """Forced outages overlap for the product of their shares of the time, and until the first repair ends."""
        if not all(cause.rate_per_yr for cause in cut):
            return
        out, repair_h = _out(cut), _overlap_h(*(cause.repair_h for cause in cut))
        rate = math.prod(cause.forced_share for cause in cut) * HOURS_PER_YEAR / repair_h
        is_common = any(cause.is_common for cause in cut)
        if len(cut) == 1 and not is_common:  # Its short circuits are followed one by one.
            rate = cut[0].rate_per_yr - self._scheme.components[next(members(out))].active_rate_per_yr
        kind = "common-mode" if is_common else ORDERS[len(cut) - 1]
        yield _Onset(kind, _name_of(cut), out, rate, [IsolationStage(out)], SupplyReturn(repair_h, REPAIR))

    def _short_circuits(self, failed: int) -> Iterator[_Onset]:
        """The short circuits of one component that interrupt the load point, one for each way to clear them."""
        component, clearings = self._scheme.components[failed], self._clearings[failed]
        repaired, tripped = SupplyReturn(component.repair_h, REPAIR), self._interrupts(clearings[0].zone)
        # The kind names the least that suffices: the outage itself, the trip around it, or a stuck breaker too.
        if not tripped:
            kind = "stuck-breaker"
        elif self._interrupts(1 << failed):
            kind = ORDERS[0]
        else:
            kind = "active-failure"
            self._tripped_by |= 1 << failed

        for clearing in (each for each in clearings if self._interrupts(each.zone)):
            name = component.id if kind == ORDERS[0] else f"fault in {component.id}"
            involved = 1 << failed
            stages, drawn_only, _ = clearing.isolation
            if drawn_only is not None and self._is_slower(drawn_only, stages, repaired):
                self._isolated_unseen |= 1 << failed
            if clearing.stuck is not None and (
                not tripped or self._differ(stages, clearings[0].isolation.stages, repaired)
            ):
                name = f"fault in {component.id}, {self._scheme.components[clearing.stuck].id} stuck"
                involved |= 1 << clearing.stuck
            rate = component.active_rate_per_yr * clearing.probability
            yield _Onset(kind, name, involved, rate, stages, repaired)

    def _course(self, stages: list[IsolationStage], latest: SupplyReturn) -> list[tuple[float, SupplyReturn, int]]:
        """Each way in which supply may return: its probability, its time and means, and what refused to close."""
        return [(each.probability, each.back, each.refusing) for each in self._restorer.outcomes(stages, latest)]

    def _differ(self, stages: list[IsolationStage], others: list[IsolationStage], latest: SupplyReturn) -> bool:
        return self._course(stages, latest) != self._course(others, latest)

    def _is_slower(self, stages: list[IsolationStage], others: list[IsolationStage], latest: SupplyReturn) -> bool:
        def mean_h(stages: list[IsolationStage]) -> float:
            return sum(probability * back.after_h for probability, back, _ in self._course(stages, latest))

        return mean_h(stages) > mean_h(others) * (1 + _ROUNDING)

    def _short_circuits_during_outages(self, failed: int, enough_alone: int) -> Iterator[_Onset]:
        """The trips that interrupt only while another cause is out, although the two outages alone would not."""
        component, zone = self._scheme.components[failed], self._clearings[failed][0].zone
        path = self._paths.avoiding(zone | self._open)
        if path is None:
            return
        candidates = self._causes.breaking(path) & ~enough_alone
        for at, detour in self._causes.detours(self._paths, zone | self._open, candidates).items():
            other = self._causes.all[at]
            both = other.components | 1 << failed
            if detour is not None or both == other.components or self._interrupts(both):
                continue
            ends = self._end_of_trip(failed, other.components)
            overlaps = [
                ("out", other.rate_per_yr * (ends.after_h + other.repair_h) / HOURS_PER_YEAR, other.repair_h),
                ("in maintenance", other.planned_share, other.planned_h),
            ]
            for state, chance, other_h in (each for each in overlaps if each[1]):
                name, latest = f"fault in {component.id}, {other.id} {state}", _overlap_h(ends.after_h, other_h)
                rate, stages = component.active_rate_per_yr * chance, [IsolationStage(zone | other.components)]
                yield _Onset("active-overlap", name, both, rate, stages, SupplyReturn(latest, ends.way))

    def _end_of_trip(self, failed: int, also_out: int) -> SupplyReturn:
        """When enough of what a short circuit tripped is back to give a path, while other components stay out."""
        repair_h = self._scheme.components[failed].repair_h
        returns = [
            SupplyReturn(stage.from_h, MANUAL if stage.by_hand else AUTOMATIC)
            for stage in self._clearings[failed][0].isolation.stages[1:]
            if stage.from_h < repair_h and not self._interrupts(stage.out | also_out)
        ]
        return min(returns, default=SupplyReturn(repair_h, REPAIR))

    def _interrupts(self, out: int) -> bool:
        return self._paths.is_cut(out | self._open)


def _during_maintenance(cut: list[Cause]) -> Iterator[_Onset]:
    """Maintenance begins only with the rest of the cut in service, and all the rest must fail before it ends."""
    for maintained in (cause for cause in cut if cause.planned_rate_per_yr):
        rest, hours = [cause for cause in cut if cause is not maintained], maintained.planned_h
        if not rest or not all(cause.rate_per_yr for cause in rest):
            continue
        rate = maintained.planned_share * math.prod(cause.rate_per_yr for cause in rest)
        if len(rest) == 2:
            rate *= sum(_overlap_h(hours, first.repair_h) for first in rest) / HOURS_PER_YEAR
        latest = SupplyReturn(_overlap_h(hours, *(cause.repair_h for cause in rest)), REPAIR)
        name = f"{_name_of(rest)}, {maintained.id} in maintenance"
        yield _Onset("maintenance-overlap", name, _out(cut), rate, [IsolationStage(_out(cut))], latest)


def _overlap_h(*durations_h: float) -> float:
    """The mean time for which outages of these mean durations overlap."""
    return 1 / sum(1 / hours for hours in durations_h)


def _out(cut: list[Cause]) -> int:
    return reduce(or_, (cause.components for cause in cut))


def _name_of(cut: list[Cause]) -> str:
    return " + ".join(cause.id for cause in cut)
