"""The warnings of a result whose count of events hides interruptions."""

from collections.abc import Iterator
from dataclasses import replace

from gridproof.methods.event_counts import RISES, Recount, counts_in_doubt, with_second_counts
from gridproof.results.result import SYSTEM, Result
from gridproof.wording import listed

_MOST_PLACES_NAMED = 4


def with_doubts(result: Result, recount: Recount | None = None, *, may_never_end: bool = False) -> Result:
    """The result with a warning and a second count wherever a count of events hides interruptions.

    `recount` is needed where the result has statistics over years, or SAIFI by events with indices built on it.
    `may_never_end` is for models in which a failure for good is ordinary, and so draws no warning here.
    """
    doubts = counts_in_doubt(result, may_never_end)
    if not doubts:
        return result
    endless, busiest = doubts.endless, doubts.busiest
    settled_by_rises = [at for at in doubts.of_lolf if at not in endless and not (at == SYSTEM and busiest)]
    warnings = [*_doubts(result, doubts.of_saifi, settled_by_rises), *result.warnings]
    if busiest:
        warnings.append(
            f"LOLF is {result.value('LOLF'):.3g} for the system, but {result.value('LOLF', busiest):.3g} "
            f"{_where([busiest])}: a loss there is no new event while another place is short. A check on the system's "
            "LOLF is met only if that count meets it too. Look for a place that is short for much of the time."
        )
    if endless:
        warnings.append(
            f"Load is shed {_where(endless)}, yet no event begins there: the shortfall does not end, so counts "
            "of events do not show it, and no check on LOLF is met. Judge it by LOLE and EENS, and check the load "
            "against capacities and ratings."
        )
    return replace(result, indices=with_second_counts(result, doubts, recount), warnings=warnings)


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
