"""Exact adequacy on a tree, by two sweeps of convolution and censoring (after Oboskalov 2002, 4.5 and 5.1-5.5).

A branch acts on its neighbour as its own imbalance, censored to the limits of the tie between them.
"""

import math
from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from gridproof.methods.generation.area_reduction.cuts import Tree, limits_of
from gridproof.methods.generation.area_reduction.grid import ON_GRID
from gridproof.methods.generation.area_reduction.levels import LevelBatch, TieLimits
from gridproof.methods.generation.area_reduction.spread import ZERO, Points, Spread
from gridproof.numerics.arrays import Floats

GridLimits = list[tuple[float, int, int]]
"""The probability of each state of a tie, and its lower and upper limit in steps of the grid."""


class GridTree:
    """A tree on a grid. Above 0, `rounding` moves what lies off the grid towards more risk; below 0, towards less."""

    def __init__(self, tree: Tree, batch: LevelBatch, step_mw: float, rounding: int = 0) -> None:
        self.tree, self._rounding = tree, rounding
        most_mw = largest_flow_mw(batch) + step_mw
        self._up = [grid_states(limits_of(arcs, batch.links).at_most(most_mw), step_mw, rounding) for arcs in tree.arcs]
        self._down = [[(chance, -high, -low) for chance, low, high in states] for states in self._up]
        self._children: list[list[int]] = [[] for _ in tree.areas]
        for node in range(1, len(tree.areas)):
            self._children[tree.parents[node]].append(node)

    def system_risk(self, imbalances: Sequence[Points]) -> tuple[Floats, Floats]:
        """LOLP and EPNS: what a branch lacks beyond the limit of its tie is shed, whatever the other areas have."""
        spreads, shortfall = self._on_grid(imbalances)
        probability = np.zeros(len(shortfall))
        actions: dict[int, tuple[Spread, Spread, Floats]] = {}
        for node in reversed(range(len(spreads))):
            # `served` holds only the states in which nothing in the branch is shed.
            whole, served, lost = spreads[node], spreads[node], 0 * probability
            for action, served_action, child_lost in (actions.pop(child) for child in self._children[node]):
                whole, served = whole.plus(action), served.plus(served_action)
                lost = lost + (1 - lost) * child_lost
            for chance, _, high in self._up[node]:
                lost = lost + chance * served.above(high)[0]
                shortfall = shortfall + chance * whole.above(high)[1]
            actions[node] = whole.censored(self._up[node]), served.censored(self._up[node], drop_excess=True), lost
        return np.minimum(actions[0][2], 1.0), shortfall

    def actions_on(self, imbalances: Sequence[Points], areas: Sequence[int]) -> dict[int, Spread]:
        """What all the others together do to each of these areas."""
        spreads, _ = self._on_grid(imbalances)
        parents, wanted = self.tree.parents, {self.tree.areas.index(area): area for area in areas}
        on_the_way = set()
        for node in wanted:
            while node not in on_the_way:
                on_the_way.add(node)
                node = parents[node]
        upward: dict[int, Spread] = {}
        for node in reversed(range(1, len(spreads))):
            branch = spreads[node]
            for child in self._children[node]:
                branch = branch.plus(upward[child])
            upward[node] = branch.censored(self._up[node])
        downward, found = {0: ZERO}, {}
        for node in sorted(on_the_way):
            children = self._children[node]
            before = list(accumulate((upward[child] for child in children), Spread.plus, initial=downward.pop(node)))
            if node in wanted:
                found[wanted[node]] = before[-1]
            after = spreads[node]
            for place in reversed(range(len(children))):
                if children[place] in on_the_way:
                    downward[children[place]] = after.plus(before[place]).censored(self._down[children[place]])
                after = after.plus(upward[children[place]]) if place else after
        return found

    def _on_grid(self, imbalances: Sequence[Points]) -> tuple[list[Spread], Floats]:
        """The imbalance of each node on the grid, and the mean deficit that was cut off.

        Beyond what all its ties can carry, an imbalance changes nothing but its own area's shortfall.
        """
        spreads, cut_off = [], np.zeros(len(imbalances[0].offset))
        for node, area in enumerate(self.tree.areas):
            if area is None:
                spreads.append(ZERO)
                continue
            edges = [self._up[node], *(self._down[child] for child in self._children[node])]
            low = sum(min(least for _, least, _ in edge) for edge in edges)
            high = sum(max(most for _, _, most in edge) for edge in edges)
            spread, excess = imbalances[area].on_grid(low - 1, high + 1, self._rounding)
            spreads.append(spread)
            cut_off += excess
        return spreads, cut_off


def largest_flow_mw(batch: LevelBatch) -> float:
    """No tie can carry more than all deficits together."""
    return float(np.maximum(batch.range_mw[1], 0.0).sum(axis=0).max())


def grid_states(limits: TieLimits, step_mw: float, rounding: int = 0) -> GridLimits:
    """The range within which a tie lets the area at its start act: from less its export limit to its import limit."""
    states: dict[tuple[int, int], float] = {}
    for chance, (out, back) in zip(limits.probability.tolist(), (limits.limit_mw / step_mw).tolist(), strict=True):
        for low, low_share in _neighbours(out, rounding):
            for high, high_share in _neighbours(back, rounding):
                states[-low, high] = states.get((-low, high), 0.0) + chance * low_share * high_share
    return [(chance, low, high) for (low, high), chance in states.items()]


def _neighbours(limit: float, rounding: int) -> list[tuple[int, float]]:
    """The grid points that stand for a limit, each with its share."""
    below = math.floor(limit + ON_GRID)
    if limit - below < ON_GRID or rounding > 0:
        return [(below, 1.0)]
    return [(below + 1, 1.0)] if rounding < 0 else [(below, below + 1 - limit), (below + 1, limit - below)]
