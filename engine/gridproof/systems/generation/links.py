"""Which areas are neighbours. All the ties between two areas make one link."""

from collections.abc import Iterable
from typing import NamedTuple

from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.resources import Tie


class Links(NamedTuple):
    """Link k has the arc 2k from its first area to its second, and the arc 2k + 1 back."""

    ends: list[tuple[int, int]]
    tie_arcs: list[int]
    """The arc along which each tie runs forward."""
    interface_arcs: list[int]


def links_of(system: GenerationSystem) -> Links:
    place = {id: at for at, id in enumerate(system.area_ids)}
    pairs = [(place[limit.start], place[limit.end]) for limit in system.limits]
    ends = sorted({(min(pair), max(pair)) for pair in pairs})
    link_of = {pair: link for link, pair in enumerate(ends)}
    arcs = [2 * link_of[min(pair), max(pair)] + (pair[0] > pair[1]) for pair in pairs]
    return Links(ends, arcs[: len(system.ties)], arcs[len(system.ties) :])


def ties_of(system: GenerationSystem, links: Links, link: int) -> list[tuple[Tie, bool]]:
    """The ties of one link, each with whether it runs against the link's direction."""
    return [(tie, bool(arc % 2)) for tie, arc in zip(system.ties, links.tie_arcs, strict=True) if arc // 2 == link]


def islands(areas: Iterable[int], ends: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The connected sets among the given areas."""
    members = {area: [area] for area in areas}
    for first, second in ends:
        if first in members and second in members and members[first] is not members[second]:
            joined = members[first] + members[second]
            members.update(dict.fromkeys(joined, joined))
    return sorted({min(island): sorted(island) for island in members.values()}.values())
