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
from gridproof.methods.scheme.restoration import AUTOMATIC, MANUAL, REPAIR, Restorer, Return, Stage
from gridproof.methods.scheme.search import Cause, Causes, minimal_cuts
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.scheme.model import Scheme

ORDERS = ("first-order", "second-order", "third-order")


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
    kind: str
    words: str
    components: int
    """The set of those that have a part in it."""
    way: str
    rate_per_yr: float
    hours_per_yr: float
    rates_by_duration: tuple[tuple[float, float], ...]
    """Pairs of hours and a rate per year: an event may end after different times."""


@dataclass(frozen=True)
class Exposure:
    """All that is known of one load point."""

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


class _Onset(NamedTuple):
    """A way to lose supply, before it is known how supply returns."""

    kind: str
    words: str
    components: int
    rate_per_yr: float
    stages: Sequence[Stage]
    latest: Return


class LoadPointStudy:
    def __init__(self, scheme: Scheme, causes: Causes, clearings: Mapping[int, list[Clearing]], paths: Paths) -> None:
        self._scheme, self._causes, self._clearings, self._paths = scheme, causes, clearings, paths
        self._restorer = Restorer(scheme, paths)
        self._open = self._restorer.normally_open
        self._standbys_used = self._tripped_by = self._isolated_unseen = 0

    def exposure(self, max_order: int, active_overlaps: bool) -> Exposure:
        """Cuts of the scheme as it is run begin interruptions; those with every switch closed also last."""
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
        return Exposure(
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
                key = onset.kind, onset.words + also, onset.components | outcome.refusing, outcome.back.way
                endings[key].append((outcome.back.after_h, outcome.probability * onset.rate_per_yr))
                if outcome.probability > 0:
                    self._standbys_used |= outcome.closing
        events = (
            Event(*key, sum(rate for _, rate in pairs), sum(rate * hours for hours, rate in pairs), tuple(pairs))
            for key, pairs in endings.items()
        )
        return [event for event in events if event.rate_per_yr > 0]

    def _forced(self, cut: list[Cause]) -> Iterator[_Onset]:
        """All are out for the product of their shares of the time, and the first repair ends that."""
        if not all(cause.rate_per_yr for cause in cut):
            return
        out, repair_h = _out(cut), _overlap_h(*(cause.repair_h for cause in cut))
        rate = math.prod(cause.forced_share for cause in cut) * HOURS_PER_YEAR / repair_h
        is_common = any(cause.is_common for cause in cut)
        if len(cut) == 1 and not is_common:  # Its short circuits are followed one by one.
            rate = cut[0].rate_per_yr - self._scheme.components[next(members(out))].active_rate_per_yr
        kind = "common-mode" if is_common else ORDERS[len(cut) - 1]
        yield _Onset(kind, _words(cut), out, rate, [Stage(out)], Return(repair_h, REPAIR))

    def _short_circuits(self, failed: int) -> Iterator[_Onset]:
        """Each goes under the least that suffices: the outage itself, the trip around it, or a stuck breaker too."""
        component, clearings = self._scheme.components[failed], self._clearings[failed]
        repaired, tripped = Return(component.repair_h, REPAIR), self._interrupts(clearings[0].zone)
        kind = "stuck-breaker" if not tripped else ORDERS[0] if self._interrupts(1 << failed) else "active-failure"

        if kind == "active-failure":
            self._tripped_by |= 1 << failed

        def course(stages: list[Stage]) -> list[tuple[float, Return, int]]:
            return [(each.probability, each.back, each.refusing) for each in self._restorer.outcomes(stages, repaired)]

        def mean_h(stages: list[Stage]) -> float:
            return sum(probability * back.after_h for probability, back, _ in course(stages))

        for clearing in (each for each in clearings if self._interrupts(each.zone)):
            words, involved = component.id if kind == ORDERS[0] else f"fault in {component.id}", 1 << failed
            stages, drawn_only, _ = clearing.isolation
            if drawn_only is not None and mean_h(drawn_only) > mean_h(stages) * (1 + 1e-9):
                self._isolated_unseen |= 1 << failed
            if clearing.stuck is not None and (not tripped or course(stages) != course(clearings[0].isolation.stages)):
                words = f"fault in {component.id}, {self._scheme.components[clearing.stuck].id} stuck"
                involved |= 1 << clearing.stuck
            rate = component.active_rate_per_yr * clearing.probability
            yield _Onset(kind, words, involved, rate, stages, repaired)

    def _short_circuits_during_outages(self, failed: int, enough_alone: int) -> Iterator[_Onset]:
        """Where the trip interrupts only while another cause is out, and the two outages alone would not."""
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
                words, latest = f"fault in {component.id}, {other.id} {state}", _overlap_h(ends.after_h, other_h)
                rate, stages = component.active_rate_per_yr * chance, [Stage(zone | other.components)]
                yield _Onset("active-overlap", words, both, rate, stages, Return(latest, ends.way))

    def _end_of_trip(self, failed: int, also_out: int) -> Return:
        """When enough of what a short circuit tripped is back to give a path, while other components stay out."""
        repair_h = self._scheme.components[failed].repair_h
        returns = [
            Return(stage.from_h, MANUAL if stage.by_hand else AUTOMATIC)
            for stage in self._clearings[failed][0].isolation.stages[1:]
            if stage.from_h < repair_h and not self._interrupts(stage.out | also_out)
        ]
        return min(returns, default=Return(repair_h, REPAIR))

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
        latest = Return(_overlap_h(hours, *(cause.repair_h for cause in rest)), REPAIR)
        words = f"{_words(rest)}, {maintained.id} in maintenance"
        yield _Onset("maintenance-overlap", words, _out(cut), rate, [Stage(_out(cut))], latest)


def _overlap_h(*durations_h: float) -> float:
    return 1 / sum(1 / hours for hours in durations_h)


def _out(cut: list[Cause]) -> int:
    return reduce(or_, (cause.components for cause in cut))


def _words(cut: list[Cause]) -> str:
    return " + ".join(cause.id for cause in cut)
