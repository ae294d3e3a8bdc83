"""The two ways to count interruptions where load is shed in part, and what follows where they disagree.

SAIFI takes each event once, at its deepest. A small shortfall that seldom or never ends therefore hides every blackout
that falls within it. SAIFI_RISES adds up each rise in the share shed, and hides none.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

from gridproof.results.result import SYSTEM, Estimate, Result, undefined
from gridproof.wording import listed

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
_MOST_PLACES_NAMED = 4

Recount = Callable[[Estimate], Estimate]
"""Gives a statistic of SAIFI, or of an index built on it, with the rises in place of the events."""


def with_doubts(result: Result, recount: Recount | None = None, *, may_never_end: bool = False) -> Result:
    """The result with a warning and a second count wherever a count of events hides interruptions.

    `recount` is needed where the result has statistics over years, or SAIFI by events with indices built on it.
    `may_never_end` is for models in which a failure for good is ordinary, and so draws no warning here.
    """
    places = [each.at for each in result.indices if (each.index, each.statistic) == (RISES, "mean") and each.value]
    of_saifi = dict.fromkeys(at for at in places if _hides_rises(result, "SAIFI", at))
    of_lolf = dict.fromkeys(at for at in places if _hides_rises(result, "LOLF", at))
    endless = dict.fromkeys(each.at for each in result.indices if not may_never_end and _never_begins(result, each))
    busiest = None if SYSTEM in endless else _place_with_more_events(result)
    if not (of_saifi or of_lolf or endless or busiest):
        return result

    def by_rises(estimate: Estimate) -> Estimate:
        return recount(estimate) if recount else result.estimate(RISES, estimate.at)

    def reviewed(estimate: Estimate) -> Estimate:
        if estimate.index in BUILT_ON_SAIFI and estimate.at in of_saifi:
            return with_second_count(estimate, by_rises(estimate))
        if estimate.index == "LOLF" and estimate.at in endless:
            return with_second_count(estimate, undefined("LOLF", _NEVER_ENDS, estimate.at, estimate.statistic))
        if estimate.index == "LOLF" and estimate.at == SYSTEM and busiest:
            return _with_count_at(result, estimate, busiest)
        if estimate.index == "LOLF" and estimate.at in of_lolf:
            return with_second_count(estimate, by_rises(replace(estimate, index="SAIFI")))
        if estimate.index == "LONGEST_EVENT" and estimate.at in endless:
            return undefined(estimate.index, _NEVER_BEGINS, estimate.at, estimate.statistic)
        return estimate

    settled_by_rises = [at for at in of_lolf if at not in endless and not (at == SYSTEM and busiest)]
    warnings = [*_doubts(result, list(of_saifi), settled_by_rises), *result.warnings]
    if busiest:
        warnings.append(
            f"LOLF is {result.value('LOLF'):.3g} for the system, but {result.value('LOLF', busiest):.3g} "
            f"{_where([busiest])}: a loss there is no new event while another place is short. A check on the system's "
            "LOLF is met only if that count meets it too. Look for a place that is short for much of the time."
        )
    if endless:
        warnings.append(
            f"Load is shed {_where(list(endless))}, yet no event begins there: the shortfall does not end, so counts "
            "of events do not show it, and no check on LOLF is met. Judge it by LOLE and EENS, and check the load "
            "against capacities and ratings."
        )
    return replace(result, indices=list(map(reviewed, result.indices)), warnings=warnings)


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


def _doubts(result: Result, of_saifi: list[str], of_lolf: list[str]) -> Iterator[str]:
    if of_saifi:
        at = _worst(result, "SAIFI", of_saifi)
        checked = "SAIFI, LOLF or an index built on SAIFI" if at in of_lolf else "SAIFI or an index built on it"
        yield (
            "SAIFI takes each event once, at its deepest, so long shortfalls hide the interruptions within them. "
            f"{_compared(result, 'SAIFI', at)} The two counts differ by over a quarter {_where(of_saifi)}. There a "
            f"check on {checked} is met only if both counts meet it. Quote both, and look for a load that the system "
            "can seldom or never supply in full."
        )
    if of_lolf := [at for at in of_lolf if at not in of_saifi]:
        at = _worst(result, "LOLF", of_lolf)
        yield (
            f"The average customer is interrupted more often than LOLF counts events {_where(of_lolf)}, because a "
            f"shortfall that only deepens is no new event. {_compared(result, 'LOLF', at)} There a check on LOLF is "
            "met only if SAIFI_RISES meets it too."
        )


def _worst(result: Result, index: str, places: list[str]) -> str:
    """The system if it is among the places, or else the place at which most is hidden."""
    if SYSTEM in places:
        return SYSTEM
    return max(places, key=lambda at: (result.value(RISES, at) or 0.0) - (result.value(index, at) or 0.0))


def _compared(result: Result, index: str, at: str) -> str:
    events, rises = (result.value(name, at) or 0.0 for name in (index, RISES))
    return (
        f"{index} is {events:.3g} {_where([at])}, where counting every rise in the share shed (SAIFI_RISES) gives "
        f"{rises:.3g}."
    )


def _where(places: list[str]) -> str:
    names = ["the system" if at == SYSTEM else at.replace("/", " ", 1) for at in places]
    return f"for {listed(names, _MOST_PLACES_NAMED)}"
