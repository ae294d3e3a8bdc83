"""A tree of nested cuts that stands for the network of areas.

The load shed in a state is the largest, over all sets of areas, of their imbalance less what they can import. A tree
can hold any family of such cuts that do not cross. A radial network is its own tree, and a triangle becomes a star.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.area_reduction.levels import NO_TIE, TieLimits
from gridproof.numerics.arrays import Floats
from gridproof.numerics.normal import expected_excess
from gridproof.systems.generation.links import islands

Ends = Sequence[tuple[int, int]]
MOST_MESHED_AREAS = 14
"""The cuts of a mesh are listed, and their number doubles with each area."""
_FAR_SIDE_WEIGHT = 0.1
"""In choosing the cuts for one area, a deficit on the other side of a cut counts for this much."""


class Cut(NamedTuple):
    """A split of an island into two connected sides."""

    side: frozenset[int]
    """The side without the island's first area."""
    rest: frozenset[int]
    arcs: tuple[int, ...]
    """The arcs that lead out of `side`."""

    def crosses(self, other: "Cut") -> bool:
        return not (self.side <= other.side or other.side <= self.side or self.side.isdisjoint(other.side))


class Tree(NamedTuple):
    """A tree of nested cuts. Node 0 is the root, and a parent comes before its children."""

    areas: tuple[int | None, ...]
    parents: tuple[int, ...]
    arcs: tuple[tuple[int, ...], ...]
    """The arcs that a node's edge to its parent stands for."""


def limits_of(arcs: Sequence[int], links: Sequence[TieLimits]) -> TieLimits:
    """The limits of several arcs in parallel."""
    return reduce(TieLimits.beside, (links[arc // 2].reversed if arc % 2 else links[arc // 2] for arc in arcs), NO_TIE)


def spanning_links(count: int, ends: Ends, capacity_mw: Sequence[float]) -> list[int]:
    """The strongest links that close no loop (Kruskal 1956)."""
    label, kept = list(range(count)), []
    for link in sorted(range(len(ends)), key=lambda link: -capacity_mw[link]):
        first, second = (label[end] for end in ends[link])
        if first != second:
            label = [first if each == second else each for each in label]
            kept.append(link)
    return sorted(kept)


def meshes(count: int, ends: Ends) -> list[list[int]]:
    """The links in sets such that any two of a set lie on a common loop. A link on no loop is a set of its own."""
    together = []
    for area in range(count):
        others = islands((each for each in range(count) if each != area), ends)
        label = {member: place for place, island in enumerate(others) for member in island}
        touching = [(link, label[sum(pair) - area]) for link, pair in enumerate(ends) if area in pair]
        together += [(first[0], second[0]) for first, second in combinations(touching, 2) if first[1] == second[1]]
    return islands(range(len(ends)), together)


def largest_mesh(count: int, ends: Ends) -> int:
    """The most areas that one mesh has."""
    return max((len({area for link in mesh for area in ends[link]}) for mesh in meshes(count, ends)), default=1)


def all_cuts(count: int, ends: Ends) -> list[Cut]:
    return [cut for mesh in meshes(count, ends) for cut in _cuts_through(mesh, count, ends)]


def _cuts_through(mesh: list[int], count: int, ends: Ends) -> Iterator[Cut]:
    inner = [ends[link] for link in mesh]
    members = sorted({area for pair in inner for area in pair})
    outside = islands(range(count), (pair for link, pair in enumerate(ends) if link not in mesh))
    hanging = {area: part for part in outside for area in part if area in members}
    for size in range(1, len(members)):
        for chosen in combinations(members[1:], size):
            others = [area for area in members if area not in chosen]
            if len(islands(chosen, inner)) == len(islands(others, inner)) == 1:
                sides = [frozenset(each for area in part for each in hanging[area]) for part in (chosen, others)]
                rest, side = sorted(sides, key=min)
                crossing = [link for link in mesh if (ends[link][0] in side) != (ends[link][1] in side)]
                yield Cut(side, rest, tuple(2 * link + (ends[link][1] in side) for link in crossing))


def strains(cuts: Sequence[Cut], links: Sequence[TieLimits], mean_mw: Floats, variance: Floats) -> Floats:
    """By cut, the mean deficit after imports of its side and of the rest, with imbalances taken as normal."""
    arc_mw, found = np.ravel([link.mean_mw for link in links]), np.zeros((len(cuts), 2, 2))
    for row, cut in enumerate(cuts):
        for column, areas in enumerate((sorted(cut.side), sorted(cut.rest))):
            import_mw = arc_mw[[arc ^ (1 - column) for arc in cut.arcs]].sum()
            found[row, column] = mean_mw[areas].sum() - import_mw, variance[areas].sum()
    return expected_excess(found[:, :, 0], np.sqrt(found[:, :, 1]))


def chosen_cuts(cuts: Sequence[Cut], strain_mw: Floats, area: int | None) -> list[Cut]:
    """The most strained cuts that do not cross, for one area or for the system."""
    weights = [[1.0 if area is None or area in side else _FAR_SIDE_WEIGHT for side in cut[:2]] for cut in cuts]
    scores = (np.reshape(weights, (-1, 2)) * strain_mw).sum(axis=1)
    kept: list[Cut] = []
    for place in sorted(range(len(cuts)), key=lambda place: (-float(f"{scores[place]:.9g}"), sorted(cuts[place].side))):
        if not any(cuts[place].crosses(other) for other in kept):
            kept.append(cuts[place])
    return kept


def tree_of(count: int, ends: Ends, cuts: Sequence[Cut]) -> Tree:
    """The tree of cuts that do not cross. Islands hang from the root by edges of no capacity."""
    whole = frozenset(range(count))
    apart = [(frozenset(island), ()) for island in islands(range(count), ends)[1:]]
    nodes = [
        (whole, ()),
        *sorted([*apart, *((cut.side, cut.arcs) for cut in cuts)], key=lambda node: (-len(node[0]), sorted(node[0]))),
    ]
    holder, parents = [0] * count, []
    for node, (areas, _) in enumerate(nodes):
        parents.append(holder[min(areas)])
        for area in areas:
            holder[area] = node
    held = {node: area for area, node in enumerate(holder)}
    assert len(held) == count
    return Tree(tuple(held.get(node) for node in range(len(nodes))), tuple(parents), tuple(arcs for _, arcs in nodes))
