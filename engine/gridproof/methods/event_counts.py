"""The two ways to count interruptions where load is shed in part, and what follows where they disagree.

SAIFI takes each event once, at its deepest. A small shortfall that seldom or never ends therefore hides every blackout
that falls within it. SAIFI_RISES adds up each rise in the share shed, and hides none.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

from gridproof.results.result import SYSTEM, Estimate, Result, undefined

RISES = "SAIFI_RISES"
BUILT_ON_SAIFI = ("SAIFI", "SAIFI_GENERATION", "SAIFI_NETWORK", "ACIF", "CAIDI", "CAIFI", "AID")
MOST_EXCESS = 0.25
"""Rises that exceed a count of events by more than this share of it put that count in doubt."""

UPPER_BOUND = (
    "SAIFI is given as an upper bound, which counts every rise in the share shed. A sequential simulation gives SAIFI "
    "itself, by taking each event once, at its deepest."
)
_IN_DOUBT = "Long shortfalls hide interruptions from this count; see SAIFI_RISES."
_NEVER_BEGINS = "Load is shed, but no event begins, so none has a length."
_NEVER_ENDS = "The shortfall does not end, so no count of events can meet a limit. Judge it by LOLE and EENS."
_MERGED = "Shortfalls at different places run into one another, so a single place has more events than the system."

Recount = Callable[[Estimate], Estimate]
"""Gives a statistic of SAIFI, or of an index built on it, with the rises in place of the events."""


@dataclass(frozen=True)
class CountsInDoubt:
    """The places at which a count of events hides interruptions."""

    of_saifi: list[str]
    of_lolf: list[str]
    endless: list[str]
    """Those that are short of power without any event that begins."""
    busiest: str | None
    """An area or bus with more events than the system."""

    def __bool__(self) -> bool:
        return bool(self.of_saifi or self.of_lolf or self.endless or self.busiest)


def counts_in_doubt(result: Result, may_never_end: bool) -> CountsInDoubt:
    places = [each.at for each in result.indices if (each.index, each.statistic) == (RISES, "mean") and each.value]
    endless = [] if may_never_end else [each.at for each in result.indices if _never_begins(result, each)]
    return CountsInDoubt(
        of_saifi=[at for at in places if _hides_rises(result, "SAIFI", at)],
        of_lolf=[at for at in places if _hides_rises(result, "LOLF", at)],
        endless=endless,
        busiest=None if SYSTEM in endless else _place_with_more_events(result),
    )


def with_second_counts(result: Result, doubts: CountsInDoubt, recount: Recount | None) -> list[Estimate]:
    """The result's indices, each with a second count where its own is in doubt."""
    of_saifi, of_lolf, endless = set(doubts.of_saifi), set(doubts.of_lolf), set(doubts.endless)

    def by_rises(estimate: Estimate) -> Estimate:
        return recount(estimate) if recount else result.estimate(RISES, estimate.at)

    def reviewed(estimate: Estimate) -> Estimate:
        if estimate.index in BUILT_ON_SAIFI and estimate.at in of_saifi:
            return with_second_count(estimate, by_rises(estimate))
        if estimate.index == "LOLF" and estimate.at in endless:
            return with_second_count(estimate, undefined("LOLF", _NEVER_ENDS, estimate.at, estimate.statistic))
        if estimate.index == "LOLF" and estimate.at == SYSTEM and doubts.busiest:
            return _with_count_at(result, estimate, doubts.busiest)
        if estimate.index == "LOLF" and estimate.at in of_lolf:
            return with_second_count(estimate, by_rises(replace(estimate, index="SAIFI")))
        if estimate.index == "LONGEST_EVENT" and estimate.at in endless:
            return undefined(estimate.index, _NEVER_BEGINS, estimate.at, estimate.statistic)
        return estimate

    return list(map(reviewed, result.indices))


def with_second_count(estimate: Estimate, by_rises: Estimate) -> Estimate:
    """The estimate with its counterpart by rises, which a check must meet as well."""
    note = estimate.note or ""
    if _IN_DOUBT not in note:
        note = f"{note} {_IN_DOUBT}".strip()
    second = replace(by_rises, index=estimate.index, at=estimate.at, unit=estimate.unit)
    return replace(estimate, note=note, by_rises=second)


def _place_with_more_events(result: Result) -> str | None:
    """The area or bus with most events, if it surely has more than the system's events and rises account for."""
    whole = result.find("LOLF")
    if whole is None or whole.value is None:
        return None
    least = {
        each.at: each.interval[0] if each.interval else each.value
        for each in result.indices
        if (each.index, each.statistic) == ("LOLF", "mean") and each.at.startswith(("area/", "bus/")) and each.value
    }
    most = whole.interval[1] if whole.interval else whole.value
    rises = result.find(RISES)
    accounted = max((1 + MOST_EXCESS) * most, (rises and rises.value) or 0.0)
    return max((at for at in least if least[at] > accounted), key=lambda at: least[at], default=None)


def _with_count_at(result: Result, estimate: Estimate, place: str) -> Estimate:
    """The system's LOLF, or a statistic of it, with that of one place as its second count."""
    reason = f"{_MERGED} Check the same statistic at '{place}' too."
    second = result.find("LOLF", place, estimate.statistic) or undefined("LOLF", reason, place, estimate.statistic)
    return replace(estimate, note=f"{estimate.note or ''} {_MERGED}".strip(), by_rises=second)


def _hides_rises(result: Result, index: str, at: str) -> bool:
    events, rises = result.find(index, at), result.estimate(RISES, at)
    if events is None or events.value is None or rises.value is None:
        return False
    # LOLF and the rises can come from different samples, so there chance alone must not raise the doubt.
    least = rises.interval[0] if index == "LOLF" and rises.interval else rises.value
    return least > (1 + MOST_EXCESS) * events.value


def _never_begins(result: Result, estimate: Estimate) -> bool:
    """Whether this is a LOLF of 0 at a place that is surely short for some of the time."""
    if (estimate.index, estimate.statistic, estimate.value) != ("LOLF", "mean", 0):
        return False
    hours = result.estimate("LOLE", estimate.at)
    return bool(hours.interval[0] if hours.interval and hours.std_error else hours.value)
