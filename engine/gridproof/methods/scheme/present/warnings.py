"""The warnings about the accuracy of a scheme's indices, and about its data."""

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from operator import or_

from gridproof.methods.scheme.events import LoadPointEvents
from gridproof.methods.scheme.options import HIGHEST_ORDER, CutSets
from gridproof.methods.scheme.paths import as_set, members
from gridproof.methods.scheme.protection import Clearing
from gridproof.methods.scheme.search import Causes
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.scheme.model import CLEARING_TYPES, SWITCH_TYPES, Scheme
from gridproof.wording import listed, quoted

_RARE = 0.01
"""The formulas take outages to be rare. Their relative error is of the order of the shares of the time spent out."""
_NOTICEABLE = 0.05
"""The share of a load point's hours that the neglected orders may add without a warning."""


def accuracy_warnings(
    scheme: Scheme, causes: Causes, by_point: Sequence[LoadPointEvents], options: CutSets
) -> Iterator[str]:
    """Warns where the neglected orders may matter, or where outages are not rare."""
    pairs = list(zip(scheme.load_points, by_point, strict=True))
    if cut_short := [(point, own) for point, own in pairs if own.neglected_h_per_yr > _NOTICEABLE * own.hours_per_yr]:
        remedy = " Raise 'max_order'." if options.max_order < HIGHEST_ORDER else ""
        yield (
            f"Cut sets above order {options.max_order} are left out, and may matter at "
            f"{listed([point.id for point, _ in cut_short])}: they could add up to "
            f"{max(own.neglected_h_per_yr for _, own in cut_short):.2g} h a year.{remedy}"
        )
    often_out = [cause.id for cause in causes.all if cause.forced_share > _RARE]
    often_out += [point.id for point, own in pairs if own.hours_per_yr > _RARE * HOURS_PER_YEAR]
    if often_out:
        yield (
            f"The formulas are for rare outages, but those of {listed(often_out)} take more than {100 * _RARE:g} % of "
            "the time. The results may be too high by a few times that share."
        )


def data_warnings(
    scheme: Scheme, cleared: Mapping[int, list[Clearing]], by_point: Sequence[LoadPointEvents]
) -> Iterator[str]:
    """Warns of data that have no effect, or that suggest that something is missing.

    `cleared` holds the ways in which each component's short circuits are cleared.
    """
    if unmaintainable := list(dict.fromkeys(id for own in by_point for id in own.unmaintainable)):
        yield (
            f"Maintenance of {listed(unmaintainable)} cannot be done without interrupting a load point. "
            "These planned interruptions are not in the indices."
        )
    has_breakers = scheme.blocks is None and any(each.type in CLEARING_TYPES for each in scheme.components)
    if has_breakers and not cleared:
        yield "No component has an 'active_share' of short circuits, so no breaker ever trips or sticks."
    yield from _idle_time_warnings(scheme, cleared)
    if unseen := _ids(scheme, reduce(or_, (each.isolated_unseen for each in by_point))):
        yield (
            f"A short circuit in {quoted(unseen, joint='or')} is taken to be isolated at its own ends after the "
            "system's 'switching_h', which restores a load sooner than the switches that are drawn could. If those are "
            "the only switches, leave out the system's 'switching_h'. Otherwise give these components their own."
        )
    yield from _idle_standby_warnings(scheme, by_point)
    yield from _missing_breaker_warnings(scheme, cleared, by_point)


def _ids(scheme: Scheme, components: int) -> list[str]:
    return sorted(scheme.components[at].id for at in members(components))


def _idle_time_warnings(scheme: Scheme, cleared: Mapping[int, list[Clearing]]) -> Iterator[str]:
    opened = {at for ways in cleared.values() for clearing in ways for at in clearing.isolation.opened}
    idle = [
        each
        for at, each in enumerate(scheme.components)
        if each.has_own_time and not (each.normally_open or each.active_rate_per_yr or at in opened)
    ]
    if switches := sorted(each.id for each in idle if each.can_be_opened and each.type in SWITCH_TYPES):
        yield (
            f"The 'switching_h' of {quoted(switches)} has no effect: no short circuit reaches that far, or each is "
            "isolated sooner, by a nearer switch or after the switching time of the failed component. Check the "
            "'active_share' and 'switching_h' of the components around it."
        )
    if others := sorted(each.id for each in idle if not each.can_be_opened):
        yield (
            f"The 'switching_h' of {quoted(others)} has no effect. It applies to what has short circuits "
            "('active_share'), to what is 'normally_open', and in a network to a closed branch of 'type: switch'."
        )


def _idle_standby_warnings(scheme: Scheme, by_point: Sequence[LoadPointEvents]) -> Iterator[str]:
    standbys = as_set(at for at, each in enumerate(scheme.components) if each.normally_open)
    idle = _ids(scheme, standbys & ~reduce(or_, (each.standbys_used for each in by_point)))
    if idle and any(each.events for each in by_point):
        yield (
            f"Closing the normally open {quoted(idle, joint='or')} never restores anyone. In every event that is "
            "counted, it gives no path, or its 'transfer_probability' is 0, or the repair or other switching is at "
            "least as quick. Check its nodes and its 'switching_h'."
        )


def _missing_breaker_warnings(
    scheme: Scheme, cleared: Mapping[int, list[Clearing]], by_point: Sequence[LoadPointEvents]
) -> Iterator[str]:
    """Warns of faults that take out a source and a busbar. A single feeder needs no breaker, as its source trips."""
    first_node = len(scheme.components)
    sources = as_set(first_node + node for node in scheme.sources)
    busbars = as_set(first_node + node for node in _busbars(scheme))
    unguarded = as_set(
        at
        for at in members(reduce(or_, (each.tripped_by for each in by_point)))
        if scheme.components[at].type not in (*CLEARING_TYPES, *SWITCH_TYPES)
        and cleared[at][0].zone & sources
        and cleared[at][0].zone & busbars
    )
    if unguarded:
        yield (
            f"No breaker or fuse lies between a source and {quoted(_ids(scheme, unguarded), joint='or')}. A short "
            "circuit there takes out the source, and interrupts loads on other branches too. Unless the scheme is "
            "built so, add the breaker, with 'type: breaker'."
        )


def _busbars(scheme: Scheme) -> Iterator[int]:
    """The sources that feed several branches, and the nodes where the way forks and one branch has a breaker."""
    for node, branches in enumerate(scheme.neighbours()):
        types = [scheme.components[at].type for at, _ in branches if not scheme.components[at].normally_open]
        if (node in scheme.sources and len(types) > 1) or (len(types) > 2 and "breaker" in types):
            yield node
