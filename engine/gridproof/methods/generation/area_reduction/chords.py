"""Screening by the chord method (Oboskalov 2002, 6.2 and example 6.7).

Each tie that closes a loop is replaced by opposite injections at its ends, which level the two imbalances. The tree
that is left is solved in two moments, and the injections are renewed until they settle.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.area_reduction.two_moments import AreaNetwork, NormalImbalance
from gridproof.numerics.arrays import Floats

_SETTLED = 0.01
"""The rounds end once the flows change by less than this share."""
_MOST_ROUNDS = 60
"""Flows that swing for longer are reported as not settled."""


class ActionParts(NamedTuple):
    """An action, split by source: the areas and then the chords. Parts of one source are fully correlated."""

    mean: Floats
    signed_sd: Floats

    def plus(self, other: "ActionParts") -> "ActionParts":
        return ActionParts(self.mean + other.mean, self.signed_sd + other.signed_sd)

    def without(self, sources: Sequence[int]) -> "ActionParts":
        kept = ~np.isin(np.arange(len(self.mean)), sources)[:, None]
        return ActionParts(self.mean * kept, self.signed_sd * kept)

    @property
    def total(self) -> NormalImbalance:
        return NormalImbalance(self.mean.sum(axis=0), (self.signed_sd**2).sum(axis=0))


def by_chords(network: AreaNetwork, chords: Sequence[int]) -> tuple[list[NormalImbalance], bool]:
    """The imbalance of each area after help, and whether the flows on the chords settled."""
    count, rows = len(network.areas), len(network.areas[0].mean)
    reduced = [network.reduced(area) for area in range(count)]
    nothing = ActionParts(*np.zeros((2, count + len(chords), rows)))
    flows = np.array([_flow(network, reduced, chord, nothing, nothing) for chord in chords]).reshape(-1, 2, rows)
    for _ in range(_MOST_ROUNDS):
        arriving = _arriving(network, reduced, chords, flows)
        renewed = flows.copy()
        for place, chord in enumerate(chords):
            sides = [nothing, nothing]
            for side, end in enumerate(network.ends[chord]):
                for action in arriving[end]:
                    sides[side] = sides[side].plus(action.without([*network.ends[chord], count + place]))
            renewed[place] = _flow(network, reduced, chord, *sides)
        scale = np.maximum(np.abs(flows).max(axis=1, keepdims=True, initial=0.0), 1e-9)
        moving = np.sqrt((((renewed - flows) / scale) ** 2).sum(axis=(0, 1))) > _SETTLED
        if not moving.any():
            break
        flows += moving * (renewed - flows) / 2
    return [_with_help(network, chords, flows, area, arriving[area]) for area in range(count)], not moving.any()


def _flow(
    network: AreaNetwork, reduced: Sequence[NormalImbalance], chord: int, on_first: ActionParts, on_second: ActionParts
) -> Floats:
    """Mean and sd of the imbalance that passes from the chord's first area to its second, within what it can carry."""
    first, second = (reduced[end] for end in network.ends[chord])
    outside = ActionParts(on_first.mean - on_second.mean, on_first.signed_sd - on_second.signed_sd).total
    out_mw, in_mw = network.links[chord].mean_mw
    mean = np.clip((first.mean - second.mean + outside.mean) / 2, -out_mw, in_mw)
    return np.array(
        [mean, np.minimum(np.sqrt(first.variance + second.variance + outside.variance), out_mw + in_mw) / 2]
    )


def _injections(network: AreaNetwork, chords: Sequence[int], flows: Floats, area: int) -> dict[int, Floats]:
    """The mean and signed standard deviation that each chord injects at this area, by source."""
    return {
        len(network.areas) + place: flows[place] * (1 if area == network.ends[chord][1] else -1)
        for place, chord in enumerate(chords)
        if area in network.ends[chord]
    }


def _arriving(
    network: AreaNetwork, reduced: Sequence[NormalImbalance], chords: Sequence[int], flows: Floats
) -> list[list[ActionParts]]:
    """By area, the action of each of its branches. Censoring scales every part as it scales their sum."""

    def branches(area: int) -> list[int]:
        return [other for link, other, _ in network.ties_of(area) if link not in chords]

    @cache
    def action(area: int, towards: int) -> ActionParts:
        injections = _injections(network, chords, flows, area)
        own = reduced[area] if injections else network.areas[area]
        parts = ActionParts(*np.zeros((2, len(reduced) + len(chords), len(own.mean))))
        for source, (mean, sd) in {area: np.array([own.mean, np.sqrt(own.variance)]), **injections}.items():
            parts.mean[source], parts.signed_sd[source] = mean, sd
        for other in (other for other in branches(area) if other != towards):
            parts = parts.plus(action(other, area))
        before = parts.total
        after = before.through(next(tie for _, other, tie in network.ties_of(area) if other == towards))
        sd_scale = np.sqrt(after.variance / np.maximum(before.variance, 1e-300))
        scale = np.clip(np.divide(after.mean, before.mean, out=sd_scale.copy(), where=np.abs(before.mean) > 1e-9), 0, 1)
        scaled = ActionParts(parts.mean * scale, parts.signed_sd * sd_scale)
        scaled.mean[area] += after.mean - scale * before.mean
        return scaled

    return [[action(other, area) for other in branches(area)] for area in range(len(reduced))]


def _with_help(
    network: AreaNetwork, chords: Sequence[int], flows: Floats, area: int, arriving: Sequence[ActionParts]
) -> NormalImbalance:
    """Each branch and each chord is an equivalent generator. A chord's far end counts through the chord alone."""
    count, own = len(network.areas), _injections(network, chords, flows, area)
    far_ends = [other for link, other, _ in network.ties_of(area) if link in chords]
    sources = range(count, count + len(chords))
    helpers = [action.without([*far_ends, *sources]).total for action in arriving]
    for source in sources:
        through_tree = sum((np.array(action)[:, source] for action in arriving), 0 * flows[0])
        mean, sd = own.get(source, through_tree)
        helpers.append(NormalImbalance(mean, sd**2))
    return network.areas[area].plus(*(each.censored(-np.inf, 0.0) for each in helpers))
