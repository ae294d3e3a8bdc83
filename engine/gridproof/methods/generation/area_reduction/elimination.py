"""Screening by the elimination of nodes of any rank, in two moments (Oboskalov 2002, 6.1).

A node's imbalance is split among its neighbours, and what that leaves of its ties joins them to each other.
"""

import numpy as np

from gridproof.methods.generation.area_reduction.splitting import Rule, Ties, shares_of, split
from gridproof.methods.generation.area_reduction.two_moments import AreaNetwork, NormalImbalance
from gridproof.numerics.arrays import Floats


def by_elimination(network: AreaNetwork, rule: Rule) -> list[NormalImbalance]:
    return [network.with_help(area, _action_on(network, area, rule)) for area in range(len(network.areas))]


def _action_on(network: AreaNetwork, target: int, rule: Rule) -> NormalImbalance:
    """What the other areas do to the target. Nodes with the fewest ties go first, then those of largest surplus."""
    count, rows = len(network.areas), len(network.areas[0].mean)
    mean, covariance, limit_mw = np.zeros((count, rows)), np.zeros((count, count, rows)), np.zeros((count, count, rows))
    joined = np.zeros((count, count), dtype=bool)
    for area, own in enumerate(network.areas):
        if area != target:
            mean[area], covariance[area, area] = own
        for _, other, tie in network.ties_of(area):
            limit_mw[area, other], joined[area, other] = tie.mean_mw[0], True
    left = sorted((area for area in range(count) if area != target), key=lambda area: float(mean[area].mean()))
    while left:
        node = min(left, key=lambda area: int(joined[area].sum()))
        left.remove(node)
        near = np.flatnonzero(joined[node])
        joined[node] = joined[:, node] = False
        if not len(near):
            continue
        out_mw, in_mw = limit_mw[node, near], limit_mw[near, node]
        own = NormalImbalance(mean[node], np.maximum(covariance[node, node], 0.0))
        # The target's row gathers the action on it, and lacks its own imbalance.
        lacking = NormalImbalance(*((near == target)[:, None] * moment for moment in network.areas[target]))
        neighbours = NormalImbalance(mean[near], np.maximum(covariance[near, near], 0.0)).plus(lacking)
        injected, among = split(rule, own, Ties(out_mw, in_mw), neighbours, covariance[near[0], near[-1]])
        # An injection keeps its share of the node's covariance with the others, up to a correlation of 1.
        most = np.sqrt(np.maximum(np.einsum("iir->ir", among)[:, None] * np.einsum("iir->ir", covariance), 0.0))
        inherited = np.clip(shares_of(out_mw + in_mw)[:, None] * covariance[node], -most, most)
        covariance[near] += inherited
        covariance[:, near] += inherited.transpose(1, 0, 2)
        block = np.ix_(near, near)
        mean[near] += injected
        covariance[block] += among
        limit_mw[block] += polygon(in_mw - injected, out_mw + injected)
        joined[block] = ~np.eye(len(near), dtype=bool)
    return NormalImbalance(mean[target], np.maximum(covariance[target, target], 0.0))


def polygon(towards_mw: Floats, away_mw: Floats) -> Floats:
    """The limits between the neighbours that stand for the spare capacity towards the node and away from it (6.28).

    They leave the least squared slack, and of all such have the least norm.
    """
    rank = len(towards_mw)
    out_mw = np.clip(away_mw.sum(axis=0) - away_mw, 0.0, np.maximum(towards_mw, 0.0))
    in_mw = np.clip(towards_mw.sum(axis=0) - towards_mw, 0.0, np.maximum(away_mw, 0.0))
    apart = 1 - np.eye(rank)[:, :, None]
    if rank < 3:
        return np.asarray(apart * out_mw[:, None])
    total_mw = np.minimum(out_mw.sum(axis=0), in_mw.sum(axis=0))
    out_mw, in_mw = (_levelled(mw, total_mw) - total_mw / (2 * (rank - 1)) for mw in (out_mw, in_mw))
    of_start, of_end = (rank - 1) * out_mw + in_mw, (rank - 1) * in_mw + out_mw
    return np.asarray(apart * np.maximum(of_start[:, None] + of_end, 0.0) / (rank * (rank - 2)))


def _levelled(most_mw: Floats, total_mw: Floats) -> Floats:
    """Takes the same slack from each amount, but none below 0, so that they add up to the total."""
    largest_first = np.cumsum(-np.sort(-most_mw, axis=0), axis=0)
    slack_mw = ((largest_first - total_mw) / np.arange(1, len(most_mw) + 1)[:, None]).max(axis=0)
    return np.asarray(np.maximum(most_mw - slack_mw, 0.0))
