"""The regions of a graph that few corridors join to the rest. A corridor is all the edges between two nodes."""

from collections.abc import Iterator

import numpy as np

from gridproof.numerics.arrays import Floats, Ints

_MOST_CORRIDORS = 2


def weakly_tied(start: Ints, end: Ints, spare: Floats) -> Iterator[Ints]:
    """The nodes of each island; and of each weak cut that a depth-first search meets, the side with less `spare`.

    The search meets every cut of one corridor, and some of two. Each corridor joins a node to one of its ancestors in
    the search, so those that leave a subtree can be counted from the leaves upwards.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import depth_first_order

    size, corridors = len(spare), np.unique(np.sort([start, end], axis=0), axis=1)
    graph = csr_array((np.ones(corridors.shape[1]), tuple(corridors)), (size, size))
    unvisited = np.ones(size, bool)
    while unvisited.any():
        order, parent = depth_first_order(graph, int(np.argmax(unvisited)), directed=False)
        order = order.astype(np.int64)
        unvisited[order] = False
        yield np.sort(order)

        rank = np.zeros(size, np.int64)
        rank[order] = np.arange(len(order))
        upper, lower = np.sort(rank[corridors], axis=0)
        leaving = np.bincount(lower, minlength=len(order)) - np.bincount(upper, minlength=len(order))
        descendants = np.ones(len(order), np.int64)
        for place in range(len(order) - 1, 0, -1):
            above = rank[parent[order[place]]]
            leaving[above] += leaving[place]
            descendants[above] += descendants[place]
            if leaving[place] <= _MOST_CORRIDORS:
                subtree = slice(place, place + descendants[place])
                yield np.sort(min(order[subtree], np.delete(order, subtree), key=lambda side: spare[side].sum()))
